import type { MarkupSettings } from '../../config/markup-settings.ts';
import { arrangeBlocks, arrangeTopLevel } from '../blocks.ts';
import type { Document } from '../tree.ts';
import { bracket } from './brackets.ts';
import { closingBraces, openingBraces } from './code.ts';
import { bold, htmlTag, italic, lineBreak, tilde } from './inline.ts';
import { definition, endOfTerm, heading, lineEnd, rule, tableCell } from './lines.ts';
import { closeLists, listItem } from './lists.ts';
import { type Construct, State } from './state.ts';
import { closeStyle, openStyle } from './styles.ts';

const ASCII = 128;

const INLINE: readonly [string, Construct][] = [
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
];

const ANYWHERE = byCharacterCode(INLINE);
const STARTS_MARKUP = Uint8Array.from(ANYWHERE, (construct) => (construct ? 1 : 0));
const AT_LINE_START = byCharacterCode([
  ...INLINE,
  ['!', heading],
  ['-', rule],
  [';', definition],
  ['*', listItem],
  ['#', listItem],
]);

const CAMEL_CASE_SETTING = /(?<![[~])\[\{SET\s+jspwiki\.translatorReader\.camelCaseLinks\s*=\s*'?(\w+)/;

/** Reads the text once, left to right. Nothing is a syntax error: what is not markup is text. */
export function parseJspwiki(source: string, settings: MarkupSettings, firstLine: number): Document {
  const state = new State(source, withPageSettings(source, settings), firstLine);
  while (state.at < source.length) {
    const code = source.charCodeAt(state.at);
    if (state.atLineStart) closeEndedBlocks(state, source.charAt(state.at));
    const construct = code < ASCII ? (state.atLineStart ? AT_LINE_START : ANYWHERE)[code] : undefined;
    if (!construct?.(state)) plainText(state);
    state.atLineStart = construct === lineEnd;
  }
  state.flush();
  const { root, isPlain } = state;
  return { children: isPlain ? arrangeTopLevel(root) : arrangeBlocks(root), problems: [], isPlain };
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
  const { source, at } = state;
  let end = at + 1;
  for (; end < source.length; end++) {
    const code = source.charCodeAt(end);
    if (code < ASCII && STARTS_MARKUP[code] === 1) break;
  }
  state.write(source.slice(at, end));
  state.at = end;
}

function byCharacterCode(constructs: readonly [string, Construct][]): readonly (Construct | undefined)[] {
  const byCharacter = new Map(constructs);
  return Array.from({ length: ASCII }, (_, code) => byCharacter.get(String.fromCharCode(code)));
}
