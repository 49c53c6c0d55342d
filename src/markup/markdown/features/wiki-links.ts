import type { StateInline } from 'markdown-it';
import { decodeReferences } from '../../references.ts';
import { embed, wikiLink } from '../../wiki-links.ts';
import type { BlockFinder, Blocks, Feature } from '../feature.ts';

const WIKI_LINK = /(!?)\[\[(?![\s|]*\]\])([^[\]\n]{1,1000})\]\]/y;
const LINK_TARGET = /\([^\s()]+(?: "[^"\n]*")?\)/y;
const IN_CODE_TAG = /<code>[^<]*$/i;
const LINK_WITH_BAR = /\[\[[^[\]\n`|]{1,1000}\|[^[\]\n`]{1,1000}\]\]/g;
/** Pages hold no control characters, so this one can stand in for a bar. */
const HIDDEN_BAR = '\x01';

/** `[[Page]]` and `![[Page]]`. */
export const wikiLinks: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.before('link', 'wiki_link', wikiLinkRule),
  findBlocks: findWithBarsHidden,
  nodes: {
    wiki_link: ({ token, line }) => wikiLink(token.content, line),
    embed: ({ token, line }) => embed(token.content, line),
  },
};

function wikiLinkRule(state: StateInline, silent: boolean): boolean {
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
function findWithBarsHidden(source: string, find: BlockFinder): Blocks {
  const hidden = source.replace(LINK_WITH_BAR, (link) => link.replace(/(?<!\\)\|/g, HIDDEN_BAR));
  const blocks = find(hidden);
  if (hidden !== source) for (const token of blocks.tokens) token.content = token.content.replaceAll(HIDDEN_BAR, '|');
  return blocks;
}
