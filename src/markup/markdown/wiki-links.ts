import type { StateInline, Token } from 'markdown-it';

const WIKI_LINK = /(!?)\[\[(?![\s|]*\]\])([^[\]\n]{1,1000})\]\]/y;
const LINK_TARGET = /\([^\s()]+(?: "[^"\n]*")?\)/y;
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
  // `[[1]](notes.md)` is an ordinary link with brackets in its label.
  LINK_TARGET.lastIndex = state.pos + written.length;
  if (LINK_TARGET.test(state.src)) return false;
  state.push(bang ? 'embed' : 'wiki_link', '', 0).content = inner;
  state.pos += written.length;
  return true;
}

/** Finds blocks with the bars of `[[a|b]]` hidden, since Gollum's authors do not escape them in tables. */
export function withBarsHidden(source: string, findBlocks: (source: string) => Token[]): Token[] {
  const hidden = source.replace(LINK_WITH_BAR, (link) => link.replace(/(?<!\\)\|/g, HIDDEN_BAR));
  const tokens = findBlocks(hidden);
  if (hidden !== source) for (const token of tokens) token.content = token.content.replaceAll(HIDDEN_BAR, '|');
  return tokens;
}
