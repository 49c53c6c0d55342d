import type { CreoleState } from './state.ts';

const OPENING_LINE = /\{\{\{[ \t]*(?=\n|#![a-z][\w+#-]*[ \t]*\n)/iy;
const CLOSING_LINE = /\n\}\}\}[ \t]*(?=\n|$)/g;
const LANGUAGE_LINE = /^\n?#!([a-z][\w+#-]*)[ \t]*(?=\n|$)/i;
const CLOSING_BRACES = /\}\}\}/g;
const EMPTY_LINE = /\n[ \t]*\n/g;

/** A block ends at `}}}` alone in column 0. An indented `}}}` is text, and loses one space. */
export function nowikiBlock(state: CreoleState): boolean {
  if (!state.skip(OPENING_LINE)) return false;
  const end = state.find(CLOSING_LINE, state.at);
  const written = state.source.slice(state.at, end);
  const [languageLine = '', language] = LANGUAGE_LINE.exec(written) ?? [];
  const value = `${written.slice(languageLine.length)}\n`.replace(/\n ( *\}\}\})/g, '\n$1').slice(1);
  state.endBlock();
  state.add({ type: 'code', value, block: true, ...(language && { language }) });
  state.at = Math.min(end + '\n}}}'.length, state.source.length);
  state.takeRun(' \t');
  return true;
}

/** Of a longer run of closing braces, the last three close. */
export function inlineNowiki(state: CreoleState): boolean {
  if (!state.take('{{{')) return false;
  const start = state.at;
  const braces = state.find(CLOSING_BRACES, start);
  if (braces >= state.find(EMPTY_LINE, start)) {
    state.write('{{{');
    return true;
  }
  state.at = braces;
  state.takeRun('}');
  state.add({ type: 'code', value: state.source.slice(start, state.at - '}}}'.length), block: false });
  return true;
}
