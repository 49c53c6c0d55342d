import type { Env, Token } from 'markdown-it';
import type { SlugSettings } from '../../config/markup-settings.ts';
import { LIMITS, LimitExceeded } from '../../support/limits.ts';
import { LineCounter } from '../lines.ts';
import { text } from '../nodes.ts';
import type { Cell, Code, Container, Node } from '../tree.ts';
import { type AttributeList, attributedBlock, styled, withId } from './attributes.ts';
import { calloutOf } from './containers.ts';
import { languageOf } from './feature.ts';
import { Footnotes, footnoteName } from './footnotes.ts';
import { buildInlines } from './inlines.ts';
import { blockKeys, type ParsedBlocks } from './parsed-blocks.ts';
import type { Reader } from './reader.ts';
import { Slugs } from './slugs.ts';
import { checkDepth, type Frame, Stack } from './stack.ts';
import { attributeOf } from './states.ts';
import { tabNode } from './tabs.ts';
import { topLevelBlocks } from './tokens.ts';

const CONTAINERS: ReadonlyMap<string, Container['type']> = new Map([
  ['blockquote', 'blockquote'],
  ['table', 'table'],
  ['dl', 'definitions'],
  ['dt', 'term'],
  ['dd', 'definition'],
]);
const ALIGNMENTS = ['left', 'center', 'right'] as const;
/** Words and the punctuation that is never markup, as in most headings, items and cells. */
const PLAIN_TEXT = /^(?!.*www\.)[\p{L}\p{N} .,;?'"()/-]+$/u;
const CHECKBOX = /^\[([ xX])\](?:[ \t]+|$)/;

/** Folds markdown-it's tokens for one text into nodes. */
export class BlockBuilder {
  readonly #reader: Reader;
  readonly #env: Env;
  readonly #tokens: readonly Token[];
  readonly #stack = new Stack();
  readonly #footnotes: Footnotes;
  readonly #slugs: Slugs;
  readonly #checked = new Map<Frame, boolean>();
  readonly #attributes = new Map<Frame, AttributeList>();
  #targetLength = 0;

  constructor(source: string, reader: Reader, slugs: SlugSettings | undefined) {
    this.#slugs = new Slugs(slugs);
    this.#reader = reader;
    ({ tokens: this.#tokens, env: this.#env } = reader.findBlocks(source));
    this.#footnotes = new Footnotes(this.#tokens);
  }

  /** Takes from `parsed` the blocks that it knows, and adds the others to it. */
  build(firstLine: number, parsed?: ParsedBlocks): readonly Node[] {
    if (parsed) this.#addEachBlock(firstLine, parsed);
    else this.#add(this.#tokens, firstLine);
    const nodes = [...this.#stack.root, ...this.#footnotes.notes()];
    checkDepth(nodes, firstLine);
    return nodes;
  }

  #addEachBlock(firstLine: number, parsed: ParsedBlocks): void {
    const { root } = this.#stack;
    const keyOf = blockKeys(this.#env);
    for (const tokens of topLevelBlocks(this.#tokens)) {
      const key = keyOf(tokens);
      const known = key === undefined ? undefined : parsed.get(key);
      if (known && this.#targetLength + known.targetLength <= LIMITS.expansionLength) {
        this.#targetLength += known.targetLength;
        for (const node of known.nodes) root.push(node);
        continue;
      }
      const [start, above, lengthBefore] = [root.length, root.at(-1), this.#targetLength];
      this.#add(tokens, firstLine);
      // An id or attributes on a line of their own change the block above, and so cannot be kept as a block.
      if (key === undefined || !above || root[start - 1] !== above) continue;
      parsed.keep(key, { nodes: root.slice(start), targetLength: this.#targetLength - lengthBefore });
    }
  }

  #add(tokens: readonly Token[], firstLine: number): void {
    let line = firstLine;
    for (const token of tokens) {
      if (token.map) line = firstLine + token.map[0];
      if (token.nesting > 0) this.#stack.open(token, line);
      else if (token.nesting < 0) this.#close();
      else if (token.type === 'inline') this.#inline(token.content, line);
      else this.#stack.children.push(...this.#leaf(token, line));
    }
  }

  #inline(written: string, line: number): void {
    const [reader, footnotes] = [this.#reader, this.#footnotes];
    if (PLAIN_TEXT.test(written)) {
      for (const node of reader.finishInlines([text(written)], written, line, this.#env))
        this.#stack.children.push(node);
      return;
    }
    const tokens = reader.findInlines(this.#withoutCheckbox(written), this.#env);
    this.#countTargets(tokens, line);
    const { nodes, forBlock } = buildInlines(tokens, new LineCounter(written, line), { footnotes, reader });
    checkDepth(nodes, line);
    for (const node of reader.finishInlines(nodes, written, line, this.#env)) this.#stack.children.push(node);
    if (forBlock && this.#stack.top) this.#attributes.set(this.#stack.top, forBlock);
  }

  /** Three characters can stand for a target of any length, as often as they like. */
  #countTargets(tokens: readonly Token[], line: number): void {
    for (const { attrs } of tokens) for (const [, value] of attrs ?? []) this.#targetLength += String(value).length;
    if (this.#targetLength <= LIMITS.expansionLength) return;
    throw new LimitExceeded(`Link targets pass ${LIMITS.expansionLength} characters at line ${line}. Shorten them.`);
  }

  #withoutCheckbox(written: string): string {
    const item = this.#stack.parent;
    const checkbox = item?.token.tag === 'li' && item.children.length === 0 ? CHECKBOX.exec(written) : null;
    if (!item || !checkbox) return written;
    this.#checked.set(item, checkbox[1] !== ' ');
    return written.slice(checkbox[0].length);
  }

  /** A block that holds no other Markdown. */
  #leaf(token: Token, line: number): Node[] {
    const node = this.#reader.nodeOf({ token, line, children: [] });
    if (node) return [node];
    if (token.type === 'hr') return [{ type: 'rule' }];
    if (token.type === 'html_block') return [{ type: 'html', value: token.content, block: true }];
    if (token.tag !== 'code') return [];
    const language = languageOf(token);
    const code: Code = { type: 'code', value: token.content, block: true, ...(language && { language }) };
    return [token.type === 'fence' ? this.#reader.finishCode(code, token.info) : code];
  }

  #close(): void {
    const frame = this.#stack.close();
    const { token, children, line } = frame;
    const siblings = this.#stack.children;
    const list = this.#attributes.get(frame);
    const id = token.meta?.id as string | undefined;
    if (token.type === 'footnote_reference_open') {
      this.#footnotes.define(footnoteName(token), children, line);
    } else if (id !== undefined && !list) {
      // An id that is a paragraph of its own belongs to the block above.
      const above = children.length === 0 ? siblings.pop() : undefined;
      siblings.push(withId(above ?? this.#node(frame), id));
    } else if (!list) {
      if (!isEmptyHeader(frame)) siblings.push(this.#node(frame));
    } else if (token.tag !== 'p' && !/^h\d/.test(token.tag)) {
      const content = styled(children, list, false, line);
      siblings.push(this.#node({ token, line, children: [content] }));
    } else {
      // Attributes that are a paragraph of their own belong to the block above.
      const above = children.length === 0 && token.tag === 'p' ? siblings.pop() : undefined;
      siblings.push(attributedBlock(above ?? this.#node(frame), list, line));
    }
  }

  #node(frame: Frame): Node {
    const { token, children, line } = frame;
    const node = this.#reader.nodeOf(frame);
    if (node) return node;
    if (token.type === 'callout_open') return { type: 'callout', ...calloutOf(token), children, line };
    if (token.type === 'tabs_open') return { type: 'tabs', children };
    if (token.type === 'tab_open') return tabNode(frame);
    if (token.type === 'title_open') return { type: 'title', children };
    if (/^h\d/.test(token.tag)) {
      const otherIds = this.#slugs.next(children, Boolean(this.#attributes.get(frame)?.id));
      return { type: 'heading', level: Number(token.tag[1]), children, otherIds };
    }
    switch (token.tag) {
      case 'p':
        return { type: token.hidden ? 'fragment' : 'paragraph', children, line };
      case 'ul':
      case 'ol': {
        const start = attributeOf(token, 'start');
        return { type: 'list', ordered: token.tag === 'ol', children, ...(start !== '' && { start: Number(start) }) };
      }
      case 'li':
        return { type: 'item', children, ...(this.#checked.has(frame) && { checked: this.#checked.get(frame) }) };
      case 'tr':
        return { type: 'row', children, line };
      case 'th':
      case 'td':
        return cell(frame);
      default:
        return { type: CONTAINERS.get(token.tag) ?? 'fragment', children, line };
    }
  }
}

function cell({ token, children }: Frame): Cell {
  const align = ALIGNMENTS.find((side) => attributeOf(token, 'style') === `text-align:${side}`);
  return { type: 'cell', header: token.tag === 'th', children, ...(align && { align }) };
}

/** Markdown demands a header row, so an empty one means that the table has none. */
function isEmptyHeader({ token, children: [row] }: Frame): boolean {
  return token.tag === 'thead' && row?.type === 'row' && row.children.every(isEmptyCell);
}

function isEmptyCell(node: Node): boolean {
  return node.type === 'cell' && node.children.length === 0;
}
