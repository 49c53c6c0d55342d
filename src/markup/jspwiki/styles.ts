import { callForStyle, customStyleAmong } from '../custom-markup.ts';
import { readLiteral } from './code.ts';
import { markdownStyle } from './markdown-style.ts';
import type { State } from './state.ts';

// A name ends where a closing mark starts, so that `%%clear/%` loses nothing that follows. A backslash escapes a space.
const CLASS_NAMES = /\p{L}(?:\\[^\n]|[^( \t\n\\/]|\/(?!%)|\\(?=\n|$)){0,4000}/uy;
const BLANK_TO_LINE_END = /[ \t]*(?:\n|$)/y;
/** The marks that open and close styles, and what the parser would step over: escapes, links, calls and literal text. */
const MARK =
  /~(?:~+|%+|\{+|\[+)|\[\[+|(?<call>\[\{)|\[[^[\]\n]*\]|(?<literal>\{\{\{)|(?<opening>%%(?=[\p{L}(]))|(?<closing>%%|\/%)/gu;
const LONGEST_CSS = 4000;

export function openStyle(state: State): boolean {
  if (!state.take('%%')) return false;
  const line = state.line;
  CLASS_NAMES.lastIndex = state.at;
  const names = CLASS_NAMES.exec(state.source)?.[0] ?? '';
  if (names === '' && !state.sees('(')) {
    closeInnermost(state);
    return true;
  }
  state.at += names.length;
  if (names === 'markdown') return markdownStyle(state);
  const css = state.sees('(') ? takeCss(state) : '';
  if (css === undefined) {
    state.write(`%%${names}`);
    return true;
  }
  if (state.source[state.at - 1] !== ')' && !state.take(' ')) state.take('\t');

  const classes = classNames(names);
  const custom = customStyleAmong(classes, state.settings);
  if (custom !== undefined) {
    state.add(callForStyle(custom, takeRawContent(state), line));
    return true;
  }
  BLANK_TO_LINE_END.lastIndex = state.at;
  const block = BLANK_TO_LINE_END.test(state.source);
  if (block) state.startBlock();
  state.styles.push(block);
  state.open({ type: 'style', classes, css, block, children: [], line });
  return true;
}

export function closeStyle(state: State): boolean {
  if (state.styles.length === 0 || !state.take('/%')) return false;
  closeInnermost(state);
  return true;
}

function closeInnermost(state: State): void {
  const block = state.styles.pop();
  if (block !== undefined) state.close('style', block);
}

function classNames(names: string): string[] {
  return names
    .replace(/[^\p{L}\p{N}_. \t-]/gu, '')
    .split(/[. \t]/)
    .filter((name) => name !== '');
}

/** Moves past the mark that closes the style just opened, and returns the text up to it without parsing it. */
function takeRawContent(state: State): string {
  const { source, at: start } = state;
  let depth = 1;
  MARK.lastIndex = start;
  for (let mark = MARK.exec(source); mark; mark = MARK.exec(source)) {
    const { call, literal, opening, closing } = mark.groups ?? {};
    if (call) MARK.lastIndex = state.endOfDirective(mark.index) ?? MARK.lastIndex;
    else if (literal) MARK.lastIndex = readLiteral(source, MARK.lastIndex).end;
    else if (opening) depth++;
    else if (closing && --depth === 0) {
      state.at = MARK.lastIndex;
      return source.slice(start, mark.index);
    }
  }
  state.at = source.length;
  return source.slice(start);
}

/** Moves past balanced parentheses and returns what is in them, or stays if they are never closed. */
function takeCss(state: State): string | undefined {
  const { source, at } = state;
  const limit = Math.min(source.length, at + LONGEST_CSS);
  let depth = 0;
  for (let end = at; end < limit && !source.startsWith('%%', end); end++) {
    if (source[end] === '(') depth++;
    if (source[end] === ')' && --depth === 0) {
      state.at = end + 1;
      return source.slice(at + 1, end);
    }
  }
  return undefined;
}
