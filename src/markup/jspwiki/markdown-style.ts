import { readLiteral } from './code.ts';
import type { State } from './state.ts';

const OPENING_BRACES = /\s*\{\{\{/y;
const CLOSING_MARK = /\/%|%%(?![\p{L}(])|$/gu;

/** The content of `%%markdown` is not JSPWiki markup, so it is kept whole, as the body of a call. */
export function markdownStyle(state: State): boolean {
  const { source, at: start, line } = state;
  OPENING_BRACES.lastIndex = start;
  const literal = OPENING_BRACES.test(source) ? readLiteral(source, OPENING_BRACES.lastIndex) : undefined;
  if (literal) state.at = OPENING_BRACES.lastIndex;
  const bodyLine = state.line;
  const restStart = literal?.end ?? start;
  CLOSING_MARK.lastIndex = restStart;
  const rest = source.slice(restStart, CLOSING_MARK.exec(source)?.index);
  state.at = CLOSING_MARK.lastIndex;
  state.add({
    type: 'plugin',
    name: 'Markdown',
    args: new Map(),
    words: [],
    argumentText: '',
    body: (literal?.value ?? '') + rest,
    bodyLine,
    source: `%%markdown${source.slice(start, state.at)}`,
    line,
  });
  return true;
}
