import type { StateBlock, Token } from 'markdown-it';
import type { FeatureOptions } from '../../../config/markup-settings.ts';
import { append } from '../../../support/collections.ts';
import { parseDirective } from '../../directives.ts';
import { text } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import { ANY_ATTRIBUTES, type AttributeList, attributedBlock, parseAttributes } from '../attributes.ts';
import { CALLOUT_KINDS, matchOpening } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import type { Frame } from '../stack.ts';
import { endOfBlock, tokensAround } from '../tokens.ts';

const LINE = new RegExp(String.raw`^\{: *(?:(?:toc|${ANY_ATTRIBUTES})(?: +toc)? *|:options [^{}]*/)?\}$`, 'u');

/**
 * Jekyll's `{: .name }` on a line of its own, for the block that it touches. A kind such as `.warning` makes that a
 * call-out, and `{:toc}` makes a list the table of contents.
 */
export const blockAttributes: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'block_attributes', attributesRule, INTERRUPTS_TEXT),
  findBlocks(source, find) {
    const { tokens, env } = find(source);
    return { tokens: source.includes('{:') ? withAttributedBlocks(tokens) : tokens, env };
  },
  nodes: { attributed_open: attributed },
};

function attributesRule(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const content = matchOpening(state, line, '{', LINE)?.[0];
  if (content === undefined || silent) return content !== undefined;
  const previous = state.tokens.at(-1);
  const touchesAbove = previous !== undefined && previous.nesting <= 0 && !state.isEmpty(line - 1);
  const isForNext = touchesAbove ? previous.meta?.isForNext === true : !state.isEmpty(line + 1);
  Object.assign(state.push('block_attributes', '', 0), { content, map: [line, line + 1], meta: { isForNext } });
  // In a quote, the text below may go on without the quote's mark.
  if (state.sCount[line + 1] === -1) state.sCount[line + 1] = state.blkIndent;
  state.line = line + 1;
  return true;
}

/** Encloses each block that has attributes, so that it stays one block. */
function withAttributedBlocks(tokens: readonly Token[]): Token[] {
  const listsByStart = new Map<number, string[]>();
  /** For each depth, where the latest block started. */
  const starts: (number | undefined)[] = [];
  let [depth, waiting] = [0, [] as string[]];
  for (const [at, token] of tokens.entries()) {
    if (token.type === 'block_attributes') {
      const above = token.meta?.isForNext ? undefined : starts[depth];
      if (above === undefined) waiting.push(token.content);
      else append(listsByStart, above, token.content);
      continue;
    }
    if (token.nesting >= 0) starts.splice(depth, 2, at);
    if (token.nesting >= 0 && waiting.length > 0) listsByStart.set(at, waiting);
    [depth, waiting] = [depth + token.nesting, []];
  }
  const closings = new Map<number, Token[]>();
  return tokens.flatMap((token, at) => {
    const lists = listsByStart.get(at);
    const around = lists && tokensAround(token, 'attributed', { lists });
    if (around) append(closings, endOfBlock(tokens, at), around[1]);
    return token.type === 'block_attributes'
      ? []
      : [...(around ? [around[0]] : []), token, ...(closings.get(at) ?? [])];
  });
}

function attributed({ token, children, line }: Frame, { calloutTitles }: FeatureOptions): Node {
  const { lists } = token.meta as { lists: string[] };
  const [block] = children;
  if (!block) return { type: 'fragment', children };
  if (block.type === 'list' && lists.some((list) => /[: ]toc *\}/.test(list)))
    return parseDirective('TableOfContents', '{:toc}', line);
  const list = parseAttributes(lists.join(' '));
  if (block.type === 'heading') {
    // A style around the heading would keep it from being the page's title.
    const classes = block.level === 1 ? [] : list.classes.filter((name) => name !== 'no_toc');
    const heading = list.classes.includes('no_toc') ? { ...block, isUnlisted: true } : block;
    const styled = attributedBlock(heading, { ...list, classes }, line);
    return styled.type === 'fragment' ? (styled.children[0] ?? styled) : styled;
  }
  return asCallout(block, list, new Map(calloutTitles), line) ?? attributedBlock(block, list, line);
}

/** With `-title` after the kind, the first paragraph is the title. `titles` are those of the project's own kinds. */
function asCallout(
  block: Node,
  list: AttributeList,
  titles: ReadonlyMap<string, string>,
  line: number,
): Node | undefined {
  const kindOf = (name: string): string => name.replace(/-title$/, '');
  const name = list.classes.find((one) => CALLOUT_KINDS.has(kindOf(one)) || titles.has(kindOf(one)));
  if (name === undefined || (block.type !== 'paragraph' && block.type !== 'blockquote')) return undefined;
  const blocks = block.type === 'blockquote' ? block.children : [block];
  const [first, ...rest] = blocks;
  const title = titles.get(name);
  let children = blocks;
  if (title) children = [{ type: 'title', children: [text(title)] }, ...blocks];
  else if (name !== kindOf(name) && first?.type === 'paragraph') children = [{ ...first, type: 'title' }, ...rest];
  const callout: Node = { type: 'callout', kind: kindOf(name), isUntitled: title === '', children, line };
  return attributedBlock(callout, { ...list, classes: list.classes.filter((other) => other !== name) }, line);
}
