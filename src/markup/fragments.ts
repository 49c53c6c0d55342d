import { isBlank, isParent, titleText } from './nodes.ts';
import type { Heading, Node } from './tree.ts';

/** Each host makes a heading's id in its own way, and Obsidian links by its text, but all keep these characters. */
export function lettersOf(fragment: string): string {
  return fragment
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

/** The ways to read what follows the `#` of a link, best first. `A#B` is Obsidian's heading B under A. */
export function readingsOf(fragment: string): string[] {
  const last = fragment.slice(fragment.lastIndexOf('#') + 1);
  return [...new Set([fragment, fragment.replace(/^user-content-/, ''), last || fragment])];
}

/** The part of a page that a fragment names: a block with that id, or a heading with all that comes under it. */
export function partNamed(nodes: readonly Node[], fragment: string): readonly Node[] | undefined {
  for (const reading of readingsOf(fragment)) {
    const part = findPart(nodes, reading);
    if (part) return part;
  }
  return undefined;
}

function findPart(nodes: readonly Node[], fragment: string): readonly Node[] | undefined {
  for (const [at, node] of nodes.entries()) {
    if (node.type === 'element' && node.attributes.id === fragment) return node.children;
    if (node.type === 'heading' && isNamed(node, fragment)) {
      const rest = nodes.slice(at + 1);
      const end = node.isTitle ? -1 : rest.findIndex((next) => next.type === 'heading' && next.level <= node.level);
      return [node, ...(end < 0 ? rest : rest.slice(0, end))].filter((node) => !isBlank(node));
    }
    const inner = isParent(node) ? findPart(node.children, fragment) : undefined;
    if (inner) return inner;
  }
  return undefined;
}

function isNamed({ children, otherIds = [] }: Heading, fragment: string): boolean {
  if (otherIds.includes(fragment)) return true;
  const letters = lettersOf(fragment);
  return !fragment.startsWith('^') && letters !== '' && lettersOf(titleText(children)) === letters;
}
