// What the features that put a box around other blocks have in common.

import type { StateBlock, Token } from 'markdown-it';
import type { Callout } from '../tree.ts';
import { firstCharacter, lineText } from './block-lines.ts';

const INDENT = 4;

/** The match of `pattern` on a line that starts with one of `marks`, and is not indented as code is. */
export function matchOpening(state: StateBlock, line: number, marks: string, pattern: RegExp): RegExpExecArray | null {
  const isCode = (state.sCount[line] ?? 0) - state.blkIndent >= INDENT;
  return isCode || !marks.includes(firstCharacter(state, line)) ? null : pattern.exec(lineText(state, line));
}

/** Makes the block that `token` opens a call-out. An empty title is none. */
export function openCallout(
  state: StateBlock,
  token: Token,
  { kind, fold, title }: Pick<Callout, 'kind' | 'fold'> & { title: string },
  line: number,
): void {
  token.type = 'callout_open';
  token.meta = { kind: kind.toLowerCase(), fold };
  token.map ??= [line, line + 1];
  if (title.trim() === '') return;
  state.push('title_open', 'p', 1).map = [line, line + 1];
  state.push('inline', '', 0).content = title.trim();
  state.push('title_close', 'p', -1);
}

export function calloutOf(opening: Token): Pick<Callout, 'kind' | 'fold'> {
  return opening.meta as Pick<Callout, 'kind' | 'fold'>;
}

/** Reads the lines that are indented under `line` as blocks, and moves past them. */
export function readIndentedBody(state: StateBlock, line: number, endLine: number): void {
  const indent = (state.sCount[line] ?? 0) + INDENT;
  let end = line + 1;
  while (end < endLine && (state.isEmpty(end) || (state.sCount[end] ?? 0) >= indent)) end++;
  const { blkIndent, lineMax } = state;
  Object.assign(state, { blkIndent: indent, lineMax: end });
  state.md.block.tokenize(state, line + 1, end);
  Object.assign(state, { blkIndent, lineMax, line: end });
}
