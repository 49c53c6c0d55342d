import type { Token } from 'markdown-it';
import { append } from '../../support/collections.ts';
import { parseDirective } from '../directives.ts';
import type { LineCounter } from '../lines.ts';
import { plainText, rawTag, text, unshown } from '../nodes.ts';
import type { Emphasis, Node } from '../tree.ts';
import { type AttributeList, attributedInline, parseAttributes } from './attributes.ts';
import { type Footnotes, INLINE_FOOTNOTE } from './footnotes.ts';
import { image, link } from './links.ts';
import type { Reader } from './reader.ts';
import { checkDepth, type Frame, Stack } from './stack.ts';

const EMPHASIS: ReadonlyMap<string, Emphasis['type']> = new Map([
  ['strong', 'bold'],
  ['em', 'italic'],
  ['s', 'strike'],
]);

export interface InlineContent {
  readonly nodes: readonly Node[];
  /** Attributes that stand last, after a space, and so belong to the block. */
  readonly forBlock?: AttributeList;
}

export interface InlineContext {
  readonly footnotes: Footnotes;
  readonly reader: Reader;
}

/** Builds the text of one block from its tokens. */
export function buildInlines(tokens: readonly Token[], lines: LineCounter, context: InlineContext): InlineContent {
  const stack = new Stack();
  // Where each span that awaits its attributes starts, for each list of siblings.
  const spanStarts = new Map<Node[], number[]>();
  for (const [at, token] of tokens.entries()) {
    const line = lines.lineAt(token.map?.[0] ?? 0);
    const siblings = stack.children;
    if (token.nesting > 0) {
      stack.open(token, line);
    } else if (token.nesting < 0) {
      const node = closed(stack.close(), context);
      stack.children.push(node);
    } else if (token.type === 'span_start') {
      append(spanStarts, siblings, siblings.length);
    } else if (token.type === 'attributes') {
      const list = parseAttributes(token.content);
      const spanStart = spanStarts.get(siblings)?.pop();
      if (spanStart !== undefined) siblings.push(attributedInline(siblings.splice(spanStart), list, line));
      else if (endsInContent(siblings)) siblings.push(attributedInline(siblings.splice(-1), list, line));
      else if (at === tokens.length - 1) return { nodes: withoutFinalSpace(stack.root, token.markup), forBlock: list };
      else siblings.push({ ...text(list.source), ...(token.markup && { written: '' }) });
      if (token.markup) siblings.push(unshown(token.markup));
    } else if (token.content !== '' || token.type !== 'text') {
      const joins = isText(token) && isText(tokens[at - 1]) && siblings.at(-1)?.type === 'text';
      siblings.push(joins ? text(plainText(siblings.splice(-1)) + token.content) : leaf(token, line, context));
    }
  }
  return { nodes: stack.root };
}

function isText(token: Token | undefined): boolean {
  return token?.type === 'text_special' || (token?.type === 'text' && token.content !== '');
}

function endsInContent(nodes: readonly Node[]): boolean {
  const last = nodes.at(-1);
  return last !== undefined && (last.type !== 'text' || last.value.trimEnd() === last.value);
}

/** `written` is what follows the space, if that counts for a heading's ids. */
function withoutFinalSpace(nodes: readonly Node[], written: string): readonly Node[] {
  const last = nodes.at(-1);
  if (last?.type !== 'text') return nodes;
  if (written === '') return nodes.with(-1, text(last.value.trimEnd()));
  // In `## Title ## {: #id }` the closing marks stand before the attributes.
  const value = last.value.trimEnd().replace(/ #{1,6}$/, '');
  return nodes.with(-1, { type: 'text', value, written: last.value + written });
}

function closed(frame: Frame, { reader, footnotes }: InlineContext): Node {
  const { token, children, line } = frame;
  const type = EMPHASIS.get(token.tag);
  if (type) return { type, children };
  checkDepth(children, line);
  if (token.type === `${INLINE_FOOTNOTE}_open`) return footnotes.inline(children, line);
  return reader.nodeOf(frame) ?? link(token, children, line);
}

function leaf(token: Token, line: number, { footnotes, reader }: InlineContext): Node {
  const node = reader.nodeOf({ token, line, children: [] });
  if (node) return node;
  switch (token.type) {
    case 'softbreak':
      return text('\n');
    case 'hardbreak':
      return { type: 'break', clearsFloats: token.info !== '' };
    case 'code_inline':
      return { type: 'code', value: token.content, block: false };
    case 'html_inline':
      return rawTag(token.content);
    case 'image':
      return image(token, line);
    case 'directive':
      return parseDirective(token.content.slice('[{'.length, -'}]()'.length), token.content, line);
    case 'footnote':
      return footnotes.reference(token.content, line);
    default:
      return text(token.content);
  }
}
