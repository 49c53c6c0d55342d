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
  walk(nodes, (node) => {
    count();
    if (typeof node?.type !== 'string') throw new Error('It must return a node, a string, or a list of those.');
  });
  return nodes;
}
