import type { StateBlock } from 'markdown-it';
import { matchOpening, openCallout, readIndentedBody } from '../containers.ts';
import type { Feature } from '../feature.ts';
import { INTERRUPTS_TEXT } from '../feature.ts';

const OPENING = /^===[+!]{0,2} +"(.*)"[ \t]*$/;

/** MkDocs' `=== "Title"`, with an indented body. Each is shown open, as a call-out. */
export const contentTabs: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'content_tab', tabRule, INTERRUPTS_TEXT),
};

function tabRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const opening = matchOpening(state, line, '=', OPENING);
  if (!opening || silent) return opening !== null;
  openCallout(
    state,
    state.push('callout_open', '', 1),
    { kind: 'tab', fold: undefined, title: opening[1] ?? '' },
    line,
  );
  readIndentedBody(state, line, endLine);
  state.push('callout_close', '', -1);
  return true;
}
