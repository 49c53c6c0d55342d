import type { StateInline } from 'markdown-it';
import { decodeReferences } from '../references.ts';

const WIKI_LINK = /(!?)\[\[(?![\s|]*\]\])([^[\]\n]{1,1000})\]\]/y;
const LINK_TARGET = /\([^\s()]+(?: "[^"\n]*")?\)/y;
const IN_CODE_TAG = /<code>[^<]*$/i;
const LINK_WITH_BAR = /\[\[[^[\]\n`|]{1,1000}\|[^[\]\n`]{1,1000}\]\]/g;
/** Pages hold no control characters, so this one can stand in for a bar. */
const HIDDEN_BAR = '\x01';

/** `[[Page]]` and `![[Page]]`. */
export function wikiLinkRule(state: StateInline, silent: boolean): boolean {
  // Inside an ordinary link's label, which markdown-it measures silently, these are plain brackets.
  if (silent || state.linkLevel > 0) return false;
  WIKI_LINK.lastIndex = state.pos;
  const [written, bang, inner = ''] = WIKI_LINK.exec(state.src) ?? [];
  if (!written || state.pos + written.length > state.posMax) return false;
  if (IN_CODE_TAG.test(state.src.slice(Math.max(state.pos - 200, 0), state.pos))) return false;
  // `[[1]](notes.md)` is an ordinary link with brackets in its label.
  LINK_TARGET.lastIndex = state.pos + written.length;
  if (LINK_TARGET.test(state.src)) return false;
  state.push(bang ? 'embed' : 'wiki_link', '', 0).content = decodeReferences(inner);
  state.pos += written.length;
  return true;
}

/** Gollum's authors do not escape the bar of `[[a|b]]` in a table, so it is hidden while blocks are found. */
export function hideBars(source: string): string {
  return source.replace(LINK_WITH_BAR, (link) => link.replace(/(?<!\\)\|/g, HIDDEN_BAR));
}

export function restoreBars(text: string): string {
  return text.replaceAll(HIDDEN_BAR, '|');
}

/** `[TOC]` on its own is to MkDocs what `[[_TOC_]]` is to Gollum. */
export function tableOfContentsRule(state: StateInline, silent: boolean): boolean {
  if (state.src !== '[TOC]') return false;
  if (!silent) state.push('wiki_link', '', 0).content = '_TOC_';
  state.pos = state.src.length;
  return true;
}
