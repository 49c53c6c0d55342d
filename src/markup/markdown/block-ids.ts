import { element } from '../nodes.ts';
import type { Node } from '../tree.ts';

const BLOCK_ID = /(?:^|\s|(?<=\]\]))(\^[a-zA-Z\d-]{1,64})$/;

/** Splits Obsidian's `^id` from the end of a block's text. */
export function splitBlockId(written: string): { text: string; id?: string } {
  const match = written.includes('^') ? BLOCK_ID.exec(written) : null;
  return match?.[1] ? { text: written.slice(0, match.index).trimEnd(), id: match[1] } : { text: written };
}

export function withBlockId(node: Node, id: string): Node {
  if (node.type === 'heading') return { ...node, otherIds: [...(node.otherIds ?? []), id] };
  return element(node.type === 'fragment' ? 'span' : 'div', { id }, [node]);
}
