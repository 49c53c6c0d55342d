import { isParent, replaceEach, walk, withChildren } from './nodes.ts';
import type { Node } from './tree.ts';

const DEEPEST = 6;

/**
 * The page's name is the one heading of level 1. Creole and Markdown authors start at either level 1 or level 2,
 * so text that uses level 1 has all its headings moved down by one.
 */
export function belowPageName(nodes: readonly Node[]): readonly Node[] {
  let usesLevelOne = false;
  walk(nodes, (node) => {
    usesLevelOne ||= node.type === 'heading' && node.level === 1;
  });
  return usesLevelOne ? replaceEach(nodes, moveDown) : nodes;
}

function moveDown(node: Node): Node {
  if (node.type === 'heading') return { ...node, level: Math.min(node.level + 1, DEEPEST) };
  return isParent(node) ? withChildren(node, replaceEach(node.children, moveDown)) : node;
}
