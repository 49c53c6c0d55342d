import type { Attributes, Element, Link, Node, Parent, RawHtml, Text } from './tree.ts';

export function text(value: string): Text {
  return { type: 'text', value };
}

/** Markup that shows nothing. In a heading it still counts for the ids that are made from the text as written. */
export function unshown(written: string): Text {
  return { type: 'text', value: '', written };
}

export function element(tag: string, attributes: Attributes = {}, children: readonly (Node | string)[] = []): Element {
  return { type: 'element', tag, attributes, children: children.map(asNode) };
}

/** A link to the page with exactly this name. */
export function pageLink(name: string, label: string = name): Link {
  return { type: 'link', target: name, children: [text(label)], labelled: label !== name, exact: true };
}

export function asNode(content: Node | string): Node {
  return typeof content === 'string' ? text(content) : content;
}

export function isParent(node: Node): node is Parent {
  // Much quicker than `in`, with nodes of so many shapes.
  return node.type !== 'text' && (node as Parent).children !== undefined;
}

export function withChildren<Kind extends Parent>(parent: Kind, children: readonly Node[]): Kind {
  return children === parent.children ? parent : { ...parent, children };
}

/** Visits every node, parents first, in reading order. */
export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    if (isParent(node)) walk(node.children, visit);
  }
}

/** Replaces each of `nodes` by what `replace` gives for it. Returns the same list if nothing changed. */
export function replaceEach(nodes: readonly Node[], replace: (node: Node) => Node | readonly Node[]): readonly Node[] {
  let replaced: Node[] | undefined;
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Node;
    const result = replace(node);
    if (result === node && !replaced) continue;
    replaced ??= nodes.slice(0, at);
    if (Array.isArray(result)) for (const part of result) replaced.push(part);
    else replaced.push(result as Node);
  }
  return replaced ?? nodes;
}

const BLOCK_TAGS: ReadonlySet<string> = new Set(
  `address article aside blockquote caption dd details div dl dt fieldset figcaption figure footer h1 h2 h3 h4 h5 h6
   header hr legend li nav ol p pre section summary table tbody td tfoot th thead tr ul`.split(/\s+/),
);

/** One HTML tag as an author typed it. */
export function rawTag(value: string): RawHtml {
  const name = /^<\/?(\w+)/.exec(value)?.[1]?.toLowerCase() ?? '';
  return { type: 'html', value, block: BLOCK_TAGS.has(name) };
}

export function isBlock(node: Node): boolean {
  switch (node.type) {
    case 'text':
    case 'link':
    case 'bold':
    case 'italic':
      return false;
    case 'paragraph':
    case 'heading':
    case 'list':
    case 'item':
    case 'table':
    case 'row':
    case 'cell':
    case 'definitions':
    case 'term':
    case 'definition':
    case 'blockquote':
    case 'callout':
    case 'title':
    case 'tabs':
    case 'tab':
    case 'rule':
      return true;
    case 'element':
      return BLOCK_TAGS.has(node.tag);
    default:
      return (node as { block?: boolean }).block === true;
  }
}

/** Whether a reader sees nothing of it. */
export function isBlank(node: Node): boolean {
  return node.type === 'text'
    ? node.value === '\n' || !/[^ \t\n]/.test(node.value)
    : node.type === 'set' || node.type === 'access';
}

/** The words that a reader sees, with a line end around each block. */
export function plainText(nodes: readonly Node[]): string {
  let result = '';
  for (const node of nodes) {
    if (node.type === 'text') result += node.value;
    else result += isBlock(node) ? `\n${ownText(node)}\n` : ownText(node);
  }
  return result;
}

function ownText(node: Node): string {
  if (isParent(node)) return plainText(node.children);
  if (node.type === 'code') return node.value;
  if (node.type === 'footnote') return `[${node.label}]`;
  return node.type === 'break' ? '\n' : '';
}

/** The text on one line, as for a title. */
export function titleText(nodes: readonly Node[]): string {
  const words = plainText(nodes).trim();
  return /[^\S ]| {2}/.test(words) ? words.replace(/\s+/g, ' ') : words;
}
