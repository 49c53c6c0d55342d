import type { StateBlock } from 'markdown-it';
import { parseDirective } from '../../directives.ts';
import { matchOpening } from '../containers.ts';
import type { Feature } from '../feature.ts';

/** VitePress's `[[toc]]` on a line of its own, which in a wiki would be a link to a page of that name. */
export const doubleTocMarker: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'double_toc', markerRule),
  nodes: { double_toc: ({ line }) => parseDirective('TableOfContents', '[[toc]]', line) },
};

function markerRule(state: StateBlock, line: number): boolean {
  if (!matchOpening(state, line, '[', /^\[\[toc\]\]$/i)) return false;
  state.push('double_toc', '', 0).map = [line, line + 1];
  state.line = line + 1;
  return true;
}
