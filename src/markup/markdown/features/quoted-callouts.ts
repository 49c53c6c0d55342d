import type { StateBlock } from 'markdown-it';
import type { Callout } from '../../tree.ts';
import { lineText } from '../block-lines.ts';
import { openCallout } from '../containers.ts';
import type { Feature } from '../feature.ts';

const MARK = /^\[!([\p{L}\p{N}_-]{1,40})(?:\|[^\]\n]*)?\]([+-]?)(?:[ \t]+|$)/u;
const FOLDS: Readonly<Record<string, Callout['fold']>> = { '-': 'closed', '+': 'open' };

/** GitHub's `> [!NOTE]` and Obsidian's `> [!tip]- Title`. The rest is read as any quote is. */
export const quotedCallouts: Feature = {
  addBlockRules: ({ block }) => block.ruler.before('table', 'quoted_callout', calloutRule),
};

function calloutRule(state: StateBlock, line: number): boolean {
  const quote = state.tokens.at(-1);
  if (quote?.type !== 'blockquote_open') return false;
  const written = lineText(state, line);
  const [mark, kind = '', fold = ''] = MARK.exec(written) ?? [];
  if (mark === undefined) return false;
  openCallout(state, quote, { kind, fold: FOLDS[fold], title: written.slice(mark.length) }, line);
  state.line = line + 1;
  return true;
}
