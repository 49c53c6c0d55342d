import type { StateBlock } from 'markdown-it';
import type { Node } from '../../tree.ts';
import { closeBlock, matchOpening, openBlock } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { readFencedBody } from '../fenced-containers.ts';

const OPENING = /^:{3,20}[ \t]*code-group$/;

/** VitePress's `::: code-group`, in which each block of code is a tab, labelled with its title or its language. */
export const codeGroups: Feature = {
  addBlockRules: ({ block }) => block.ruler.after('fence', 'code_group', groupRule, INTERRUPTS_TEXT),
  nodes: { code_group_open: ({ children }) => asTabs(children) },
};

function groupRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const opening = matchOpening(state, line, ':', OPENING);
  if (!opening || silent) return opening !== null;
  openBlock(state, 'code_group', line);
  readFencedBody(state, line, endLine);
  closeBlock(state, 'code_group');
  return true;
}

/** Whatever is not code stays with the code above it. */
function asTabs(blocks: readonly Node[]): Node {
  const before: Node[] = [];
  const tabs: { type: 'tab'; label: string; children: Node[] }[] = [];
  for (const block of blocks) {
    if (block.type === 'code') {
      const { title, ...code } = block;
      tabs.push({ type: 'tab', label: title ?? code.language ?? code.notation ?? 'txt', children: [code] });
    } else {
      (tabs.at(-1)?.children ?? before).push(block);
    }
  }
  return { type: 'fragment', children: tabs.length > 0 ? [...before, { type: 'tabs', children: tabs }] : before };
}
