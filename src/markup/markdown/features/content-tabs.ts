import type { StateBlock } from 'markdown-it';
import { matchOpening, readIndentedBody } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { closeTab, openTab } from '../tabs.ts';

const OPENING = /^===([+!]{0,2}) +"(.*)"$/;

/** MkDocs' `=== "Label"`, with an indented body. `===+` is the tab that starts open, and `===!` starts a new set. */
export const contentTabs: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'content_tab', tabRule, INTERRUPTS_TEXT),
};

function tabRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const opening = matchOpening(state, line, '=', OPENING);
  if (!opening || silent) return opening !== null;
  const [, signs = '', label = ''] = opening;
  openTab(state, label, { isSelected: signs.includes('+'), startsSet: signs.includes('!') }, line);
  readIndentedBody(state, line, endLine);
  closeTab(state);
  return true;
}
