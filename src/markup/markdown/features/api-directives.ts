import type { StateBlock } from 'markdown-it';
import { endOfIndented, matchOpening } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { type Construct, UNREAD_NODES } from '../unread.ts';

const OPENING = /^::: +([\w./:-]+)$/;

/** `::: package.module` and its indented options, with which mkdocstrings and its kin describe code. They are not run. */
export const apiDirectives: Feature = {
  // After the rule for call-outs, which start in the same way.
  addBlockRules: ({ block }) => block.ruler.before('blockquote', 'api_directive', directiveRule, INTERRUPTS_TEXT),
  nodes: UNREAD_NODES,
};

function directiveRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const [, name] = matchOpening(state, line, ':', OPENING) ?? [];
  if (name === undefined || silent) return name !== undefined;
  const end = endOfIndented(state, line, endLine, 1);
  const opening = state.getLines(line, end, state.blkIndent, false).trim();
  const meta: Construct = { kind: 'api', name: 'Api', opening, argumentText: opening.slice(':::'.length).trim() };
  Object.assign(state.push('unread', '', 0), { meta, map: [line, end] });
  state.line = end;
  return true;
}
