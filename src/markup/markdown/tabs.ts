import type { StateBlock } from 'markdown-it';
import { titleText } from '../nodes.ts';
import type { Node } from '../tree.ts';
import { addTitle, closeBlock, openBlock } from './containers.ts';
import type { Frame } from './stack.ts';

/** How a tab stands to those before it. */
interface TabOptions {
  readonly isSelected: boolean;
  /** It does not join the tabs above it. */
  readonly startsSet: boolean;
}

/** Opens a tab, whose label is Markdown. It joins the set that has just ended, and otherwise starts one. */
export function openTab(state: StateBlock, label: string, { isSelected, startsSet }: TabOptions, line: number): void {
  if (state.tokens.at(-1)?.type === 'tabs_close' && !startsSet) {
    state.tokens.pop();
    state.level++;
  } else {
    openBlock(state, 'tabs', line);
  }
  openBlock(state, 'tab', line, { isSelected, label });
  addTitle(state, label, line);
}

export function closeTab(state: StateBlock): void {
  closeBlock(state, 'tab');
  closeBlock(state, 'tabs');
}

/** A label that shows no words, such as a lone icon, stays as it was written. */
export function tabNode({ token, children }: Frame): Node {
  const { isSelected, label } = token.meta as { isSelected: boolean; label: string };
  const [first, ...rest] = children;
  const [title, body] = first?.type === 'title' ? [first.children, rest] : [[], children];
  return { type: 'tab', label: titleText(title) || label, children: body, ...(isSelected && { isSelected }) };
}
