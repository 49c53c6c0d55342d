import type { StateInline } from 'markdown-it';
import { parseDirective } from '../../directives.ts';
import type { Feature } from '../feature.ts';

const MARKER = '[TOC]';

/** MkDocs' `[TOC]`, in a paragraph of its own. */
export const tocMarker: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.after('link', 'toc', markerRule),
  nodes: { toc: ({ line }) => parseDirective('TableOfContents', MARKER, line) },
};

function markerRule(state: StateInline, silent: boolean): boolean {
  if (state.src !== MARKER) return false;
  if (!silent) state.push('toc', '', 0);
  state.pos = state.src.length;
  return true;
}
