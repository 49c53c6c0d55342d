import type { StateBlock } from 'markdown-it';
import type { Callout } from '../../tree.ts';
import { matchOpening, openCallout, readIndentedBody } from '../containers.ts';
import type { Feature } from '../feature.ts';
import { INTERRUPTS_TEXT } from '../feature.ts';

const OPENING = /^(!!!|\?\?\?\+?)[ \t]*([\w-]+)(?: inline(?: end)?)?(?:[ \t]+"(.*)")?[ \t]*$/;
const FOLDS: Readonly<Record<string, Callout['fold']>> = { '???': 'closed', '???+': 'open' };

/** MkDocs' `!!! note "Title"` and `??? note`, with an indented body. */
export const admonitions: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'admonition', admonitionRule, INTERRUPTS_TEXT),
};

function admonitionRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const opening = matchOpening(state, line, '!?', OPENING);
  if (!opening || silent) return opening !== null;
  const [, mark = '', kind = '', title = ''] = opening;
  openCallout(state, state.push('callout_open', '', 1), { kind, fold: FOLDS[mark], title }, line);
  readIndentedBody(state, line, endLine);
  state.push('callout_close', '', -1);
  return true;
}
