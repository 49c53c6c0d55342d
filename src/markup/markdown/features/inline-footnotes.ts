import type { StateInline } from 'markdown-it';
import type { Feature } from '../feature.ts';
import { INLINE_FOOTNOTE } from '../footnotes.ts';

/** Obsidian's `^[a note]`. Elsewhere that is more likely a regular expression. */
export const inlineFootnotes: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.before('link', 'inline_footnote', inlineFootnoteRule),
};

function inlineFootnoteRule(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state;
  if (silent || state.linkLevel > 0 || !src.startsWith('^[', pos)) return false;
  const end = state.md.helpers.parseLinkLabel(state, pos + 1);
  // In `^[1](notes.md)` and `^[[Page]]` the caret only stands before a link.
  if (end <= pos + 2 || src[end + 1] === '(' || /^\[[^[\]]*\]$/.test(src.slice(pos + 2, end))) return false;
  state.push(INLINE_FOOTNOTE, '', 1);
  Object.assign(state, { pos: pos + 2, posMax: end });
  state.md.inline.tokenize(state);
  state.push('inline_footnote_close', '', -1);
  Object.assign(state, { pos: end + 1, posMax });
  return true;
}
