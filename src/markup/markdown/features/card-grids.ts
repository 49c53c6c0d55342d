import type { Node } from '../../tree.ts';
import type { Feature } from '../feature.ts';
import type { HtmlContainer } from '../html-containers.ts';
import type { Frame } from '../stack.ts';
import { attributesOf } from '../tags.ts';

/** Material's `<div class="grid cards" markdown>`, in which each item of a list and each `{ .card }` is a card. */
export const cardGrids: Feature = { nodes: { html_container_open: grid } };

function grid({ token, children, line }: Frame): Node | undefined {
  const { opening, closing } = token.meta as unknown as HtmlContainer;
  const attributes = attributesOf(opening);
  const written = attributes.get('class')?.split(/\s+/) ?? [];
  if (!written.includes('grid') || closing.trim() !== '</div>' || attributes.has('id')) return undefined;
  const classes = written.includes('cards') ? ['wg-grid', 'wg-cards'] : ['wg-grid'];
  return {
    type: 'style',
    classes,
    css: attributes.get('style') ?? '',
    block: true,
    children: children.map(card),
    line,
  };
}

function card(node: Node): Node {
  if (node.type !== 'style') return node;
  return { ...node, classes: node.classes.map((name) => (name === 'card' ? 'wg-card' : name)) };
}
