import { isParent, replaceEach, withChildren } from '../../markup/nodes.ts';
import type { Node, Style } from '../../markup/tree.ts';
import { withCss } from './parts.ts';

export const HIDDEN = /^(?:hidden|hide)$/;

/** The CSS is inline, so that the text stays hidden in a feed too. */
export function hidden(style: Style): Style {
  return withCss(style, 'display:none');
}

/** The text that a reader can see, which is all that search and a page's description should quote. */
export function withoutHidden(nodes: readonly Node[]): readonly Node[] {
  return replaceEach(nodes, (node) => {
    if (node.type === 'style' && node.classes.some((name) => HIDDEN.test(name))) return [];
    return isParent(node) ? withChildren(node, withoutHidden(node.children)) : node;
  });
}
