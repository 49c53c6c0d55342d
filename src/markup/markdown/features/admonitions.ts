import type { StateBlock } from 'markdown-it';
import type { Callout } from '../../tree.ts';
import { CALLOUT_KINDS, closeBlock, matchOpening, openBlock, openCallout, readIndentedBody } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';

const OPENING = /^(!!!|\?\?\?\+?)[ \t]*(?:([\w-]+)((?: +[\w-]+){0,20})(?:[ \t]+"(.*)")?|"(.*)")$/;
const FOLDS: Readonly<Record<string, Callout['fold']>> = { '???': 'closed', '???+': 'open' };

/** MkDocs' `!!! note "Title"` and `??? note`, with an indented body. The title `""` leaves the heading out. */
export const admonitions: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'admonition', admonitionRule, INTERRUPTS_TEXT),
};

function admonitionRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const [, mark, kind = 'details', classes = '', title, titleAlone] = matchOpening(state, line, '!?', OPENING) ?? [];
  if (mark === undefined || (mark === '!!!' && titleAlone !== undefined)) return false;
  // Further words are class names, unless the line is a sentence such as `!!! Do not do this`.
  const isSentence = !/^(?: inline(?: end)?)?$/.test(classes) && title === undefined;
  if (isSentence && !(CALLOUT_KINDS.has(kind.toLowerCase()) && hasBody(state, line))) return false;
  if (silent) return true;
  const options = { kind, fold: FOLDS[mark], title: title ?? titleAlone ?? '', isUntitled: title === '' };
  openCallout(state, openBlock(state, 'callout', line), options, line);
  readIndentedBody(state, line, endLine);
  closeBlock(state, 'callout');
  return true;
}

function hasBody(state: StateBlock, line: number): boolean {
  return (state.sCount[state.skipEmptyLines(line + 1)] ?? 0) > (state.sCount[line] ?? 0);
}
