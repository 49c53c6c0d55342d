import type { Code, LineMark } from '../tree.ts';

export interface CodeLine {
  readonly text: string;
  readonly mark?: LineMark | undefined;
}

export function linesOfCode({ value, lineMarks }: Code): CodeLine[] {
  return value
    .replace(/\n$/, '')
    .split('\n')
    .map((text, at) => ({ text, mark: lineMarks?.[at] }));
}

/** The same block of code with other lines. */
export function withLines(code: Code, lines: readonly CodeLine[]): Code {
  const value = lines.map(({ text }) => `${text}\n`).join('');
  const lineMarks = lines.map(({ mark }) => mark);
  return { ...code, value, ...((code.lineMarks || lineMarks.some(Boolean)) && { lineMarks }) };
}
