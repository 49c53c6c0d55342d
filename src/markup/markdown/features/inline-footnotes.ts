import type { StateInline } from 'markdown-it';
import type { Feature } from '../feature.ts';
import { INLINE_FOOTNOTE } from '../footnotes.ts';
import { readEnclosed } from '../spans.ts';

/** Obsidian's `^[a note]`. Elsewhere that is more likely a regular expression. */
export const inlineFootnotes: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.before('link', 'inline_footnote', inlineFootnoteRule),
};

function inlineFootnoteRule(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (silent || state.linkLevel > 0 || !src.startsWith('^[', pos)) return false;
  const end = state.md.helpers.parseLinkLabel(state, pos + 1);
  // In `^[1](notes.md)` and `^[[Page]]` the caret only stands before a link.
  if (end <= pos + 2 || src[end + 1] === '(' || /^\[[^[\]]*\]$/.test(src.slice(pos + 2, end))) return false;
  readEnclosed(state, INLINE_FOOTNOTE, [pos + 2, end], end + 1);
  return true;
}
