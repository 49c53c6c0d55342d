import { isBlank, isBlock } from '../../markup/nodes.ts';
import type { Node, Style } from '../../markup/tree.ts';
import { hasClass } from './parts.ts';

const WANTS_BLOCK = /^(?:tab-|tabs$|tabbedSection$|pills$|accordion|collapsebox|commentbox|quote$)|[aA]ccordion$/;

/**
 * `%%name text` is an inline style even where a box was meant, and is cut in two if blocks follow in it. Where such
 * a style is a whole paragraph, making one block of it moves no line break, so that is done here.
 */
export function mendOneLiners(nodes: readonly Node[]): readonly Node[] {
  if (!nodes.some(soleStyle)) return nodes;
  const mended: Node[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Node;
    const style = soleStyle(node);
    const next = nodes[at + 1];
    if (style && next && continues(style, next)) {
      mended.push(asBlock(style, next.children));
      at++;
    } else {
      mended.push(style && hasClass(style, WANTS_BLOCK) ? asBlock(style, []) : node);
    }
  }
  return mended.every((node, at) => node === nodes[at]) ? nodes : mended;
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
