import type { StateBlock } from 'markdown-it';

const CODE_INDENT = 4;

/** The offset of `lineText` in the source. */
export function textStart(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

/** A line without its indentation and the marks of the quotes and lists around it. */
export function lineText(state: StateBlock, line: number): string {
  return state.src.slice(textStart(state, line), state.eMarks[line]);
}

/** The first character of `lineText`, by which a rule can pass over most lines cheaply. */
export function firstCharacter(state: StateBlock, line: number): string {
  return state.src.charAt(textStart(state, line));
}

export function isIndentedAsCode(state: StateBlock, line: number): boolean {
  return (state.sCount[line] ?? 0) - state.blkIndent >= CODE_INDENT;
}
