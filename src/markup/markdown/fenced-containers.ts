// Blocks between two lines of marks, such as `:::tip` and `:::`, or `/// note` and `///`.

import type { StateBlock } from 'markdown-it';
import { append, remember } from '../../support/collections.ts';
import { readBlocks } from './containers.ts';
import { withoutFencedCode } from './fences.ts';

const MARKS = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?(:{3,20}|\/{3,20})[ \t]*([a-z]|$)/i;
const FEWEST_MARKS = 3;

const closingLinesByText = new WeakMap<StateBlock, ReadonlyMap<number, number>>();

/** The line that closes the container which `line` opens, if there is one before `endLine`. */
export function closingLineOf(state: StateBlock, line: number, endLine: number): number | undefined {
  const closing = remember(closingLinesByText, state, () => closingLines(state.src)).get(line);
  return closing !== undefined && closing < endLine ? closing : undefined;
}

/** Reads a container's blocks, and moves past it. One that is never closed ends with whatever holds it. */
export function readFencedBody(state: StateBlock, line: number, endLine: number, firstLine = line + 1): void {
  const closing = closingLineOf(state, line, endLine);
  readBlocks(state, firstLine, closing ?? endLine, state.blkIndent);
  if (closing !== undefined && state.skipEmptyLines(state.line) >= closing) state.line = closing + 1;
}

/** By opening line. A closing line belongs to the last open one with as many marks, or failing that with fewer. */
function closingLines(source: string): Map<number, number> {
  const closings = new Map<number, number>();
  const open = new Map<string, number[]>();
  for (const [line, text] of withoutFencedCode(source).split('\n').entries()) {
    const [, marks = '', name] = MARKS.exec(text) ?? [];
    if (name) append(open, marks, line);
    for (let length = name ? 0 : marks.length; length >= FEWEST_MARKS; length--) {
      const opening = open.get(marks.slice(0, length))?.pop();
      if (opening === undefined) continue;
      closings.set(opening, line);
      break;
    }
  }
  return closings;
}
