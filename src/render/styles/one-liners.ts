import { isBlank, isBlock } from '../../markup/nodes.ts';
import type { Node, Style } from '../../markup/tree.ts';
import { hasClass } from './parts.ts';

const WANTS_BLOCK = /^(?:tab-|tabs$|tabbedSection$|pills$|collapse.|commentbox|quote$)|[aA]ccordion/;

/**
 * Turns an inline style that fills its paragraph into a block, if it is one that needs to be a block. Authors often
 * write `%%quote text` on one line, which the parser reads as inline, and cuts in two if a list or a table follows.
 */
export function promoteToBlocks(nodes: readonly Node[]): readonly Node[] {
  if (!nodes.some(soleStyle)) return nodes;
  const promoted: Node[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Node;
    const style = soleStyle(node);
    const next = nodes[at + 1];
    if (style && next && continues(style, next)) {
      promoted.push(asBlock(style, next.children));
      at++;
    } else {
      promoted.push(style && hasClass(style, WANTS_BLOCK) ? asBlock(style, []) : node);
    }
  }
  return promoted.every((node, at) => node === nodes[at]) ? nodes : promoted;
}

/** Whether `next` is the rest of a style that was cut in two. The halves share one list of classes. */
export function continues(style: Style, next: Node): next is Style {
  return next.type === 'style' && next.block && next.classes === style.classes;
}

function soleStyle(node: Node): Style | undefined {
  if (node.type !== 'paragraph') return undefined;
  let sole: Style | undefined;
  for (const child of node.children) {
    if (isBlank(child)) continue;
    if (sole || child.type !== 'style' || isBlock(child)) return undefined;
    sole = child;
  }
  return sole;
}

function asBlock(style: Style, rest: readonly Node[]): Style {
  return { ...style, block: true, children: [{ type: 'paragraph', children: style.children }, ...rest] };
}
