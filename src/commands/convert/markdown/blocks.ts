import { arrangeBlocks } from '../../../markup/blocks.ts';
import { isBlock, isParent, replaceEach, titleText, withChildren } from '../../../markup/nodes.ts';
import type { Heading, List, Node, Parent } from '../../../markup/tree.ts';
import type { Context } from './context.ts';
import { codeFence, escapeLineStart } from './escape.ts';
import { attributesOf, writeOneLine, writeParagraph } from './inlines.ts';
import { BLANK } from './line.ts';
import { partsOf, writeTable } from './tables.ts';

interface Block {
  readonly type: Node['type'];
  readonly text: string;
}

/** A tree as Markdown in JSPWiki's flavour. */
export function writeMarkdown(nodes: readonly Node[], context: Context): string {
  const text = apart(writeBlocks(arrangeBlocks(replaceEach(nodes, withLongCodeAsBlocks)), context));
  return text === '' ? '' : `${text}\n`;
}

/** A code span cannot keep its line ends. */
function withLongCodeAsBlocks(node: Node): Node {
  if (node.type === 'code') return node.value.includes('\n') ? { ...node, block: true } : node;
  const staysOnOneLine = ['heading', 'cell', 'term', 'link'].includes(node.type);
  return isParent(node) && !staysOnOneLine
    ? withChildren(node, replaceEach(node.children, withLongCodeAsBlocks))
    : node;
}

function apart(blocks: readonly Block[]): string {
  return blocks.map((block) => block.text).join('\n\n');
}

function writeBlocks(nodes: readonly Node[], context: Context): Block[] {
  const blocks: Block[] = [];
  const add = (type: Node['type'], text: string): unknown => text !== '' && blocks.push({ type, text });
  let run: Node[] = [];
  for (const node of nodes) {
    if (!isBlock(node)) {
      run.push(node);
      continue;
    }
    if (run.length > 0) add('paragraph', writeParagraph(run, context));
    run = [];
    context.reach(node);
    const displaced: string[] = [];
    add(node.type, writeBlock(node, blocks.at(-1), context, displaced));
    for (const call of displaced) add('paragraph', call);
  }
  add('paragraph', writeParagraph(run, context));
  return blocks;
}

function writeBlock(node: Node, above: Block | undefined, context: Context, displaced: string[]): string {
  switch (node.type) {
    case 'paragraph':
      return writeParagraph(node.children, context);
    case 'heading':
      return writeHeading(node, context, displaced);
    case 'rule':
      // Four, because InsertPage counts its sections by them.
      return '----';
    case 'code':
      return codeFence(node.value.replace(/^\n/, ''), node.language);
    case 'problem':
      return codeFence(node.source);
    case 'html':
      return node.value.trimEnd();
    case 'list':
      return writeList(node, above, context);
    case 'table':
      return writeTable(node.children, context, displaced);
    case 'row':
    case 'cell':
      return writeTable([node], context, displaced);
    case 'definitions':
      return writeDefinitions(node.children, context, displaced);
    case 'blockquote':
      return quoted(apart(writeBlocks(node.children, context)));
    default:
      return isParent(node) ? writeStyled(node, context) : '';
  }
}

function writeHeading(heading: Heading, context: Context, displaced: string[]): string {
  const title = writeOneLine(heading.children, context, displaced);
  // JSPWiki makes an id from `&amp;` as it was typed.
  if (heading.children.some((child) => child.type === 'text' && child.written !== undefined)) {
    context.lose(`The heading "${titleText(heading.children)}" gets another id, so bookmarks of it lead to the top.`);
  }
  return `${'#'.repeat(heading.level)} ${title.replace(/#$/, '\\#')}`;
}

/** Attributes apply to the one block above them, so several blocks are first made one by quoting them. */
function writeStyled(node: Parent, context: Context): string {
  const attributes = attributesOf(node);
  const blocks = writeBlocks(node.children, context);
  const text = apart(blocks);
  const only = blocks.length === 1 ? blocks[0]?.type : undefined;
  if (attributes === '') return text;
  if (only === 'paragraph') return `${text}\n${attributes}`;
  const standsAlone = only !== undefined && ['list', 'table', 'code', 'definitions', 'heading'].includes(only);
  return `${standsAlone ? text : quoted(text)}\n\n${attributes}`;
}

function quoted(text: string): string {
  return text
    .split('\n')
    .map((line) => (line === '' ? '>' : `> ${line}`))
    .join('\n');
}

function writeList(list: List, above: Block | undefined, context: Context): string {
  // Two lists with the same marker would run into one.
  const follows = above?.type === 'list' && /^(?:-|\d+\.)/.test(above.text);
  const items = partsOf(list.children, 'item').map((item, at) => {
    const marker = list.ordered ? `${(list.start ?? 1) + at}${follows ? ')' : '.'}` : follows ? '*' : '-';
    const checkbox = item.checked === undefined ? '' : `[${item.checked ? 'x' : ' '}] `;
    return hanging(`${marker} `, checkbox + together(writeBlocks(item.children, context)));
  });
  return items.join('\n');
}

function writeDefinitions(nodes: readonly Node[], context: Context, displaced: string[]): string {
  const entries: { term: string; meanings: string[] }[] = [];
  for (const node of nodes) {
    context.reach(node);
    if (node.type === 'term') {
      entries.push({ term: escapeLineStart(writeOneLine(node.children, context, displaced)), meanings: [] });
      continue;
    }
    const meaning = together(writeBlocks(node.type === 'definition' ? node.children : [node], context));
    if (entries.length === 0) entries.push({ term: '', meanings: [] });
    entries.at(-1)?.meanings.push(meaning);
  }
  const written = entries.map(({ term, meanings }) => [
    term === '' || term.startsWith('<') ? BLANK + term : term,
    ...(meanings.length > 0 ? meanings : ['']).map((meaning) => hanging(': ', meaning)),
  ]);
  return written.map((lines) => lines.join('\n')).join('\n\n');
}

/** An empty line inside an item spaces out its whole list, so there is one only where it is needed. */
function together(blocks: readonly Block[]): string {
  let text = '';
  for (const [at, block] of blocks.entries()) {
    const above = blocks[at - 1]?.type;
    const interrupts = block.type === 'code' || (block.type === 'list' && /^(?:[-*]|1[.)])/.test(block.text));
    const isTight = above === 'code' || (interrupts && (above === 'paragraph' || above === 'list'));
    text += (at === 0 ? '' : isTight ? '\n' : '\n\n') + block.text;
  }
  return text;
}

function hanging(marker: string, text: string): string {
  return marker + (text || BLANK).replace(/\n(?!\n)/g, `\n${' '.repeat(marker.length)}`);
}
