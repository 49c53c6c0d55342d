import { parseDirective } from '../directives.ts';
import type { CreoleState } from './state.ts';

const OPENING_LINE = /<<(?<=(?:^|\n)[ \t]*<<)[ \t]*\n\s*/y;
const CLOSING_LINE = /\n[ \t]*>>[ \t]*(?=\n|$)/g;

/** `<<Plugin args>>`, `<<SET …>>`, `<<ALLOW …>>` or `<<$variable>>`. */
export function angleCall(state: CreoleState): boolean {
  if (!state.sees('<<')) return false;
  if (blockCall(state)) return true;
  state.callEnds ??= callEnds(state.source);
  const end = state.callEnds.get(state.at);
  if (end === undefined) state.write(state.takeRun('<'));
  else addDirective(state, end, 2);
  return true;
}

/** A `<<` alone on its line ends only at a `>>` alone on its line, so that the body may hold `>>`. */
function blockCall(state: CreoleState): boolean {
  const start = state.at;
  const opening = state.peek(OPENING_LINE);
  if (opening === undefined) return false;
  const innerEnd = state.find(CLOSING_LINE, start);
  if (innerEnd === state.source.length) return false;
  const end = state.source.indexOf('>>', innerEnd) + 2;
  state.at = Math.min(start + opening.length, innerEnd);
  state.add(parseDirective(state.source.slice(state.at, innerEnd), state.source.slice(start, end), state.line));
  state.at = end;
  return true;
}

/** For the offset of each `<<Name` that is closed, the offset after its `>>`. */
function callEnds(source: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: mark, index } of source.matchAll(/(?<!<)<<(?=[A-Za-z$])|>>/g)) {
    if (mark === '<<') open.push(index);
    else if (open.length > 0) ends.set(open.pop() as number, index + 2);
  }
  return ends;
}

/** `[{…}]` and `[[{…}]]`, which JSPWiki's CreoleFilter passed on to the JSPWiki parser. */
export function bracketCall(state: CreoleState): boolean {
  const extra = state.sees('[[{') ? 1 : 0;
  const start = state.at + extra;
  if (!state.source.startsWith('[{', start) || state.source[start + 2] === '{') return false;
  const end = state.endOfDirective(start);
  if (end === undefined || (extra > 0 && state.source[end] !== ']')) return false;
  addDirective(state, end + extra, 2 + extra);
  return true;
}

function addDirective(state: CreoleState, end: number, markLength: number): void {
  const source = state.source.slice(state.at, end);
  state.add(parseDirective(source.slice(markLength, -markLength), source, state.line));
  state.at = end;
}
