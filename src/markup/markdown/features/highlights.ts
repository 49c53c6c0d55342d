import type { StateInline } from 'markdown-it';
import { element } from '../../nodes.ts';
import type { Feature } from '../feature.ts';

const HIGHLIGHT = /(?<![=a-zA-Z\d])==(?![\s=])[^\n`]{1,1000}?(?<![\s=])==(?![=a-zA-Z\d])/y;

/** Obsidian's `==highlighted text==`. */
export const highlights: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('highlight', highlightRule),
  nodes: { mark_open: ({ children }) => element('mark', {}, children) },
};

function highlightRule(state: StateInline, silent: boolean): boolean {
  HIGHLIGHT.lastIndex = state.pos;
  const { posMax } = state;
  if (silent || !HIGHLIGHT.test(state.src) || HIGHLIGHT.lastIndex > posMax) return false;
  const end = HIGHLIGHT.lastIndex;
  state.push('mark_open', 'mark', 1);
  state.pos += 2;
  state.posMax = end - 2;
  state.md.inline.tokenize(state);
  state.push('mark_close', 'mark', -1);
  state.pos = end;
  state.posMax = posMax;
  return true;
}
