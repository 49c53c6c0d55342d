import type { StateBlock, StateInline } from 'markdown-it';
import type { Code } from '../../tree.ts';
import { firstCharacter, lineText } from '../block-lines.ts';
import type { Feature } from '../feature.ts';
import { INTERRUPTS_TEXT, languageOf } from '../feature.ts';
import type { Frame } from '../stack.ts';

const DISPLAYED = /\$\$((?:[^$`\\]|\\.){1,5000})\$\$/sy;
const IN_BACKTICKS = /\$`([^`]{1,5000})`\$/y;
/** The signs hug the formula and stand apart from other words, so `$5 or $6` and `$HOME/${name}` are text. */
const IN_SENTENCE = /(?<![a-zA-Z\d$])\$(?!\s)((?:[^$`\\]|\\.){1,1000})(?<![\s([])\$(?![a-zA-Z\d${(])/sy;

/** Formulas in TeX, between dollar signs or in a `math` fence. */
export const math: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'math', mathBlockRule, INTERRUPTS_TEXT),
  addInlineRules: ({ inline }) => inline.ruler.push('math', inlineMathRule),
  nodes: {
    math: (frame) => formula(frame, frame.token.markup === '$$'),
    fence: (frame) => (languageOf(frame.token) === 'math' ? formula(frame, true) : undefined),
  },
};

function formula({ token, line }: Frame, block: boolean): Code {
  return { type: 'code', value: token.content, block, notation: 'math', line };
}

/** `$x$`, `` $`x`$ `` and `$$x$$`. The token's `markup` is `$$` for a formula on a line of its own. */
function inlineMathRule(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '$') return false;
  for (const pattern of [DISPLAYED, IN_BACKTICKS, IN_SENTENCE]) {
    pattern.lastIndex = state.pos;
    const [written, tex = ''] = pattern.exec(state.src) ?? [];
    if (!written || state.pos + written.length > state.posMax) continue;
    if (!silent) Object.assign(state.push('math', '', 0), { content: tex, markup: pattern === DISPLAYED ? '$$' : '$' });
    state.pos += written.length;
    return true;
  }
  return false;
}

/** A `$$` formula of several lines, which may look like list items or underlines. */
function mathBlockRule(state: StateBlock, first: number, endLine: number, silent: boolean): boolean {
  if (firstCharacter(state, first) !== '$' || !/^\$\$(?!.*\$\$)/.test(lineText(state, first))) return false;
  let last = first + 1;
  while (last < endLine && !lineText(state, last).includes('$$')) last++;
  if (last >= endLine || (state.sCount[last] ?? 0) < state.blkIndent) return false;
  if (!/^(?:(?!\$\$).)*\$\$\s*$/.test(lineText(state, last))) return false;
  if (silent) return true;
  const content = state
    .getLines(first, last + 1, state.blkIndent, false)
    .trim()
    .slice(2, -2);
  Object.assign(state.push('fence', 'code', 0), { content, info: 'math', map: [first, last + 1] });
  state.line = last + 1;
  return true;
}
