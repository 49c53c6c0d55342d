import type { StateInline, Token } from 'markdown-it';

/** The match of a sticky pattern at the current place, if it ends within the text that is being read. */
export function matchHere(state: StateInline, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = state.pos;
  const match = pattern.exec(state.src);
  return match && pattern.lastIndex <= state.posMax ? match : null;
}

/** Reads a stretch of Markdown between the tokens `name_open` and `name_close`, moves to `end`, and returns the first token. */
export function readEnclosed(state: StateInline, name: string, [from, to]: [number, number], end: number): Token {
  const { posMax } = state;
  const opening = state.push(`${name}_open`, '', 1);
  Object.assign(state, { pos: from, posMax: to });
  state.md.inline.tokenize(state);
  state.push(`${name}_close`, '', -1);
  Object.assign(state, { pos: end, posMax });
  return opening;
}

/** The rule for Markdown between two marks of `markLength` characters, all of which the sticky `pattern` matches. */
export function spanRule(
  name: string,
  pattern: RegExp,
  markLength: number,
): (state: StateInline, silent: boolean) => boolean {
  return (state, silent) => {
    const written = silent ? undefined : matchHere(state, pattern)?.[0];
    if (written === undefined) return false;
    const end = state.pos + written.length;
    readEnclosed(state, name, [state.pos + markLength, end - markLength], end);
    return true;
  };
}
