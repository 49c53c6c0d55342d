import { asNode, isParent, replaceEach, walk, withChildren } from '../../markup/nodes.ts';
import type { Node } from '../../markup/tree.ts';
import type { PluginOutput } from './plugin.ts';

/** Marks a link or a style in inserted text with the page that it is from. */
export function withSourcePage(page: string, node: Node): Node {
  const isPlaced =
    node.type === 'link' ||
    node.type === 'image' ||
    node.type === 'html' ||
    node.type === 'footnote' ||
    node.type === 'style';
  return isPlaced && node.page === undefined ? { ...node, page } : node;
}

export function allWithSourcePage(page: string, nodes: readonly Node[]): readonly Node[] {
  return replaceEach(nodes, (node) =>
    withSourcePage(page, isParent(node) ? withChildren(node, allWithSourcePage(page, node.children)) : node),
  );
}

/** Checks what a plugin returned, which in plain JavaScript can be anything. `count` is called for each node. */
export function nodesOf(output: PluginOutput, count: () => void): readonly Node[] {
  const nodes = [output ?? []].flat().map(asNode);
  let hasQuotedCallout = false;
  walk(nodes, (node) => {
    count();
    if (typeof node?.type !== 'string') throw new Error('It must return a node, a string, or a list of those.');
    hasQuotedCallout ||= node.type === 'blockquote' && node.callout !== undefined;
  });
  return hasQuotedCallout ? replaceEach(nodes, withCalloutNodes) : nodes;
}

/** Release 0.2.0 let a plugin mark a quote as a call-out. */
function withCalloutNodes(node: Node): Node {
  if (!isParent(node)) return node;
  const children = replaceEach(node.children, withCalloutNodes);
  if (node.type !== 'blockquote' || !node.callout) return withChildren(node, children);
  const { kind, fold, hasTitle } = node.callout;
  const [first] = children;
  const titled = hasTitle && first?.type === 'paragraph' ? children.with(0, { ...first, type: 'title' }) : children;
  return { type: 'callout', kind, fold, children: titled };
}
