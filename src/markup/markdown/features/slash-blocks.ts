import type { StateBlock } from 'markdown-it';
import { element } from '../../nodes.ts';
import { lineText } from '../block-lines.ts';
import { CALLOUT_KINDS, closeBlock, matchOpening, openBlock, openCallout } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { closingLineOf, readFencedBody } from '../fenced-containers.ts';
import { closeTab, openTab } from '../tabs.ts';

const OPENING = /^\/{3,20} *([a-z][\w-]*) *(?:\|(.*))?$/i;
const OPTION = /^([\w-]+):(.*)$/;
const OPTION_INDENT = 4;
/** They only wrap their content. */
const WITHOUT_BOX = ['html', 'define'];

/** PyMdown's `/// note | Title` up to `///`, and in the same form `details`, `tab` and `caption`. */
export const slashBlocks: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'slash_block', blockRule, INTERRUPTS_TEXT),
  nodes: { caption_open: ({ children }) => element('figure', {}, [element('figcaption', {}, children)]) },
};

function blockRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const [, written, title] = matchOpening(state, line, '/', OPENING) ?? [];
  if (written === undefined) return false;
  const name = written.toLowerCase();
  const closing = closingLineOf(state, line, endLine);
  // Comments in Rust and C# start with the same marks, so two of these signs must agree.
  const signs = [closing !== undefined, title !== undefined, written === name, isUsualName(name)];
  if (signs.filter(Boolean).length < 2) return false;
  if (silent) return true;
  const { options, bodyLine } = readOptions(state, line, closing ?? endLine);
  const isOn = (option: string): boolean => options.get(option)?.toLowerCase() === 'true';

  if (name === 'tab') {
    openTab(state, title?.trim() ?? '', { isSelected: isOn('select'), startsSet: isOn('new') }, line);
  } else if (name.endsWith('caption') || WITHOUT_BOX.includes(name)) {
    openBlock(state, name.endsWith('caption') ? 'caption' : name, line);
  } else {
    const kind = options.get('type') ?? (name === 'admonition' ? 'note' : name);
    const fold = isOn('open') ? 'open' : 'closed';
    const callout = { kind, title: title ?? '', fold: name === 'details' ? fold : undefined } as const;
    openCallout(state, openBlock(state, 'callout', line), callout, line);
  }
  readFencedBody(state, line, endLine, bodyLine);
  if (name === 'tab') closeTab(state);
  else closeBlock(state, name);
  return true;
}

function isUsualName(name: string): boolean {
  return CALLOUT_KINDS.has(name) || ['admonition', 'caption', 'details', 'tab'].includes(name);
}

/** The lines of `name: value` that are indented directly under the opening one. */
function readOptions(state: StateBlock, line: number, end: number): { options: Map<string, string>; bodyLine: number } {
  const options = new Map<string, string>();
  let at = line + 1;
  for (; at < end && (state.sCount[at] ?? 0) >= (state.sCount[line] ?? 0) + OPTION_INDENT; at++) {
    const [, name, value = ''] = OPTION.exec(lineText(state, at)) ?? [];
    if (name === undefined) break;
    options.set(name, value.trim());
  }
  return { options, bodyLine: at };
}
