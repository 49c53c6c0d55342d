import { element } from '../../nodes.ts';
import type { Feature } from '../feature.ts';
import { spanRule } from '../spans.ts';

const HIGHLIGHT = /(?<![=a-zA-Z\d])==(?![\s=])[^\n`]{1,1000}?(?<![\s=])==(?![=a-zA-Z\d])/y;

/** Obsidian's `==highlighted text==`. */
export const highlights: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('highlight', spanRule('mark', HIGHLIGHT, 2)),
  nodes: { mark_open: ({ children }) => element('mark', {}, children) },
};
