import type { MarkupSettings } from '../../config/markup-settings.ts';
import { arrangeBlocks } from '../blocks.ts';
import { htmlTag } from '../jspwiki/inline.ts';
import { text } from '../nodes.ts';
import type { Document, Node } from '../tree.ts';
import { angleCall, bracketCall } from './calls.ts';
import { bold, italic, monospace, strike, subscript, superscript, underline } from './emphasis.ts';
import { endOfHeading, endOfTerm, startLine, tableCell } from './lines.ts';
import { bareUrl, embeddedLink, image, link, takeUrl, URL_START } from './links.ts';
import { inlineNowiki } from './nowiki.ts';
import { type Construct, CreoleState } from './state.ts';

const CONSTRUCTS: ReadonlyMap<string, Construct> = new Map<string, Construct>([
  ['\n', lineEnd],
  ['*', bold],
  ['/', italic],
  ['#', monospace],
  ['^', superscript],
  [',', subscript],
  ['_', underline],
  ['-', strike],
  ['\\', lineBreak],
  ['~', tilde],
  ['=', endOfHeading],
  ['|', tableCell],
  [':', endOfTerm],
  ['!', embeddedLink],
  ['{', (state) => inlineNowiki(state) || image(state)],
  ['[', (state) => bracketCall(state) || link(state, parseLabel)],
  ['<', (state) => angleCall(state) || htmlTag(state)],
]);

const NEXT_MARK = new RegExp(String.raw`[\n~=|:[<]|!\[\[|\*\*|//|##|\^\^|,,|__|--|\\\\|\{\{|${URL_START}`, 'gi');
const END_OF_FIELD = /\n|$|=+[ \t]*(?:\n|$)|\|/y;
const ESCAPED = /[\p{L}\p{N}]+|\[\[?|<<|\S/uy;
const WORD = /[\p{L}\p{N}]/uy;

/** Reads Creole 1.0 and its common additions once, left to right. What is not markup is text. */
export function parseCreole(source: string, settings: MarkupSettings, firstLine: number): Document {
  const state = new CreoleState(source, settings, firstLine);
  startLine(state);
  return { children: arrangeBlocks(readToEnd(state)), problems: [] };
}

function parseLabel(label: string, outer: CreoleState): readonly Node[] {
  const state = new CreoleState(label, { ...outer.settings, camelCaseLinks: false }, outer.line);
  state.inLabel = true;
  return readToEnd(state);
}

function readToEnd(state: CreoleState): readonly Node[] {
  while (state.at < state.source.length) {
    const construct = CONSTRUCTS.get(state.source.charAt(state.at)) ?? bareUrl;
    if (!construct(state)) plainText(state);
  }
  state.flush();
  return state.root;
}

function plainText(state: CreoleState): void {
  const start = state.at;
  NEXT_MARK.lastIndex = start + 1;
  state.at = NEXT_MARK.exec(state.source)?.index ?? state.source.length;
  const written = state.source.slice(start, state.at);
  const endsField = (state.block === 'heading' || state.block === 'table') && state.peek(END_OF_FIELD) !== undefined;
  const isBarInHeading = state.block === 'heading' && state.sees('|');
  state.write(endsField && !isBarInHeading ? written.trimEnd() : written);
}

function lineEnd(state: CreoleState): boolean {
  if (state.inLabel) return false;
  state.at++;
  startLine(state);
  return true;
}

function lineBreak(state: CreoleState): boolean {
  if (!state.take('\\\\')) return false;
  state.add({ type: 'break', clearsFloats: false });
  return true;
}

/** Makes the next character text, or the whole of a word or URL, which would otherwise become a link. */
function tilde(state: CreoleState): boolean {
  state.at++;
  const url = takeUrl(state);
  const isPartOfLabel = state.inLabel && state.peek(WORD) !== undefined;
  const escaped = url ?? (isPartOfLabel ? undefined : state.peek(ESCAPED));
  if (url === undefined) state.at += escaped?.length ?? 0;
  state.add(text(escaped ?? '~'));
  return true;
}
