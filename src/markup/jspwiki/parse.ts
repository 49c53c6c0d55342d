import type { MarkupSettings } from '../../config/settings.ts';
import { arrangeBlocks } from '../blocks.ts';
import type { Document } from '../tree.ts';
import { bracket } from './brackets.ts';
import { closingBraces, openingBraces } from './code.ts';
import { bold, htmlTag, italic, lineBreak, tilde } from './inline.ts';
import { definition, endOfTerm, heading, lineEnd, rule, tableCell } from './lines.ts';
import { closeLists, listItem } from './lists.ts';
import { type Construct, State } from './state.ts';
import { closeStyle, openStyle } from './styles.ts';

const ANYWHERE: ReadonlyMap<string, Construct> = new Map([
  ['\n', lineEnd],
  ['_', bold],
  ["'", italic],
  ['\\', lineBreak],
  ['~', tilde],
  ['<', htmlTag],
  ['{', openingBraces],
  ['}', closingBraces],
  ['[', bracket],
  ['|', tableCell],
  [':', endOfTerm],
  ['%', openStyle],
  ['/', closeStyle],
]);

const AT_LINE_START: ReadonlyMap<string, Construct> = new Map([
  ...ANYWHERE,
  ['!', heading],
  ['-', rule],
  [';', definition],
  ['*', listItem],
  ['#', listItem],
]);

const NEXT_MARK = /[\n_'\\~<{}[|:%/]/g;
const CAMEL_CASE_SETTING = /(?<![[~])\[\{SET\s+jspwiki\.translatorReader\.camelCaseLinks\s*=\s*'?(\w+)/;

/** Reads the text once, left to right. Nothing is a syntax error: what is not markup is text. */
export function parseJspwiki(source: string, settings: MarkupSettings, firstLine: number): Document {
  const state = new State(source, withPageSettings(source, settings), firstLine);
  while (state.at < source.length) {
    const char = source.charAt(state.at);
    if (state.atLineStart) closeEndedBlocks(state, char);
    const construct = (state.atLineStart ? AT_LINE_START : ANYWHERE).get(char);
    if (!construct?.(state)) plainText(state);
    state.atLineStart = char === '\n';
  }
  state.flush();
  return { children: arrangeBlocks(state.root), problems: [] };
}

function withPageSettings(source: string, settings: MarkupSettings): MarkupSettings {
  const value = source.includes('camelCaseLinks') ? CAMEL_CASE_SETTING.exec(source)?.[1] : undefined;
  return value === undefined ? settings : { ...settings, camelCaseLinks: /^(?:true|yes|on)$/i.test(value) };
}

function closeEndedBlocks(state: State, firstChar: string): void {
  if (state.bullets !== '' && !'*# '.includes(firstChar)) closeLists(state, 0);
  if (state.inTable && firstChar !== '|') {
    state.close('table');
    state.inTable = false;
  }
}

function plainText(state: State): void {
  NEXT_MARK.lastIndex = state.at + 1;
  const end = NEXT_MARK.test(state.source) ? NEXT_MARK.lastIndex - 1 : state.source.length;
  state.write(state.source.slice(state.at, end));
  state.at = end;
}
