// What the features that put a box around other blocks have in common.

import type { StateBlock, Token } from 'markdown-it';
import type { Callout } from '../tree.ts';
import { firstCharacter, isIndentedAsCode, lineText } from './block-lines.ts';

const INDENT = 4;

/** The kinds of call-out that some generator has built in. */
export const CALLOUT_KINDS: ReadonlySet<string> = new Set(
  `abstract attention bug caution danger details error example failure hint important info note question quote success
   tip todo warning`.split(/\s+/),
);

type CalloutOptions = Pick<Callout, 'kind' | 'fold' | 'isUntitled'>;

/** The match of `pattern` on a line that starts with one of `marks`, and is not indented as code is. */
export function matchOpening(state: StateBlock, line: number, marks: string, pattern: RegExp): RegExpExecArray | null {
  if (!marks.includes(firstCharacter(state, line)) || isIndentedAsCode(state, line)) return null;
  return pattern.exec(lineText(state, line).trimEnd());
}

/** Adds the token that opens a block on `line`. `closeBlock` ends it. */
export function openBlock(state: StateBlock, name: string, line: number, meta: Token['meta'] = null): Token {
  return Object.assign(state.push(`${name}_open`, '', 1), { map: [line, line + 1], meta });
}

export function closeBlock(state: StateBlock, name: string): void {
  state.push(`${name}_close`, '', -1);
}

/** Makes the block that `token` opens a call-out. With an empty title it is headed by its kind. */
export function openCallout(
  state: StateBlock,
  token: Token,
  { kind, title, ...options }: CalloutOptions & { title: string },
  line: number,
): void {
  token.type = 'callout_open';
  token.meta = { kind: kind.toLowerCase(), ...options };
  token.map ??= [line, line + 1];
  addTitle(state, title, line);
}

export function calloutOf(opening: Token): CalloutOptions {
  return opening.meta as CalloutOptions;
}

/** The title of the call-out or the tab that has just been opened. */
export function addTitle(state: StateBlock, title: string, line: number): void {
  if (title.trim() === '') return;
  openBlock(state, 'title', line).tag = 'p';
  state.push('inline', '', 0).content = title.trim();
  closeBlock(state, 'title');
}

/** The line after those that are indented under `line`, by at least `least`. */
export function endOfIndented(state: StateBlock, line: number, endLine: number, least = INDENT): number {
  const indent = (state.sCount[line] ?? 0) + least;
  let end = line + 1;
  while (end < endLine && (state.isEmpty(end) || (state.sCount[end] ?? 0) >= indent)) end++;
  return end;
}

/** Reads the lines that are indented under `line` as blocks, and moves past them. */
export function readIndentedBody(state: StateBlock, line: number, endLine: number): void {
  const end = endOfIndented(state, line, endLine);
  readBlocks(state, line + 1, end, (state.sCount[line] ?? 0) + INDENT);
  state.line = end;
}

/** Reads blocks up to `endLine`, or to the first line that is indented less than `indent`. */
export function readBlocks(state: StateBlock, firstLine: number, endLine: number, indent: number): void {
  const { blkIndent, lineMax } = state;
  Object.assign(state, { blkIndent: indent, lineMax: endLine, line: firstLine });
  state.md.block.tokenize(state, firstLine, endLine);
  Object.assign(state, { blkIndent, lineMax });
}

/** Reads a paragraph, where CommonMark would find the start of raw HTML. Its rule is the last, since it takes any text. */
export function readParagraph(state: StateBlock, line: number, endLine: number): boolean {
  return state.md.block.ruler.getRules('').at(-1)?.(state, line, endLine, false) ?? false;
}
