import { element, isBlank, isParent, replaceEach, withChildren } from '../../markup/nodes.ts';
import type { Attributes, Element, Node, Style } from '../../markup/tree.ts';
import type { StyleContext } from './style.ts';

/**
 * What one name of the catalogue does to a style. `suffix` is the variable part of the name: `One` in `tab-One`.
 * Styles further inside have not been applied yet.
 */
export type Effect = (style: Style, suffix: string, context: StyleContext) => Style;

/** Adds classes of ours. They all start with `wg-`, so that none is taken for an author's. */
export function withClasses(style: Style, ...classes: string[]): Style {
  return { ...style, classes: [...style.classes, ...classes] };
}

/** Adds declarations. They stand first, so that the author's own win. */
export function withCss(style: Style, css: string): Style {
  return css === '' ? style : { ...style, css: style.css === '' ? css : `${css};${style.css}` };
}

/** An element that holds nothing the author wrote. */
export function generated(tag: string, attributes: Attributes, children: readonly (Node | string)[] = []): Element {
  return element(tag, { ...attributes, 'data-generated': '' }, children);
}

/** The tag that groups the children of a style without changing where lines break. */
export function groupTag(style: Style): string {
  return style.block ? 'div' : 'span';
}

/** `MyTitle` gives `My Title`. */
export function labelFrom(suffix: string): string {
  return suffix.replace(/(\p{Ll})(?=\p{Lu})/gu, '$1 ');
}

/**
 * The label of `%%tab-MyTitle` or `%%tip-MyTitle`. As in Haddock, the names after it belong to the label, which is how
 * `%%tab-Small\ Print` comes to say "Small Print". `active` is no part of it: it chooses the tab that starts open.
 */
export function labelOf({ classes }: Style, prefix: string): string {
  const at = classes.findIndex((name) => name.startsWith(prefix));
  const words = at < 0 ? [] : classes.slice(at).filter((name) => name !== 'active' && !name.startsWith('wg-'));
  return labelFrom(words.join(' ').slice(prefix.length));
}

export function firstShown(nodes: readonly Node[]): Node | undefined {
  return nodes.find((node) => !isBlank(node));
}

export function hasClass(node: Node, pattern: RegExp): node is Style {
  return node.type === 'style' && node.classes.some((name) => pattern.test(name));
}

/** Replaces, at any depth, the nodes for which `replace` gives something, and looks no further inside those. */
export function replaceDeep(nodes: readonly Node[], replace: (node: Node) => Node | undefined): readonly Node[] {
  return replaceEach(
    nodes,
    (node) => replace(node) ?? (isParent(node) ? withChildren(node, replaceDeep(node.children, replace)) : node),
  );
}

/** Cuts a list before each node that `startsPart`. The first part is what stands before the first of them. */
export function splitBefore(nodes: readonly Node[], startsPart: (node: Node) => boolean): Node[][] {
  const parts: Node[][] = [[]];
  for (const node of nodes) {
    if (startsPart(node)) parts.push([]);
    parts.at(-1)?.push(node);
  }
  return parts;
}
