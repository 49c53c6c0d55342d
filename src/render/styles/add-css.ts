import { element, isBlock, isParent, walk } from '../../markup/nodes.ts';
import type { Link, Node, Style } from '../../markup/tree.ts';
import { confineCss } from './css/confine.ts';
import { firstShown, groupTag } from './parts.ts';
import type { StyleContext } from './style.ts';

/** Pages that one page may take style sheets from. */
const MOST_PAGES = 50;

export function isAddCss(style: Style): boolean {
  return style.classes.includes('add-css');
}

/** Turns the `%%add-css` blocks of one page into style sheets, and hides their text. */
export function cssAdder(context: StyleContext): (style: Style) => Node {
  const loaded = new Set<string>();

  function add(block: Style, line: number | undefined): void {
    const link = leadingLink(block.children);
    const page = link && context.wiki.resolve(link.target)?.name;
    if (page !== undefined) load(page, line);
    // `[hidden] {` is a selector, which the parser takes for a link too.
    const text = cssText(block.children, link);
    const isSelector = link && page === undefined && /^\s*[{,>+~:]/.test(text);
    const { css, complaint } = confineCss(isSelector ? cssText(block.children) : text);
    if (css !== '') context.addCss(css);
    if (complaint) context.report('css-dropped', complaint, line);
  }

  function load(name: string, line: number | undefined): void {
    if (name === context.page || loaded.has(name)) return;
    if (loaded.size === MOST_PAGES) {
      context.report('css-dropped', `%%add-css loads more than ${MOST_PAGES} pages, so "${name}" is left out.`, line);
      return;
    }
    loaded.add(name);
    walk(context.parsePage(name) ?? [], (node) => {
      if (node.type === 'style' && isAddCss(node)) add(node, line);
    });
  }

  return (style) => {
    add(style, style.line);
    return element(groupTag(style), { class: style.classes.join(' '), hidden: '' }, style.children);
  };
}

function leadingLink(nodes: readonly Node[]): Link | undefined {
  const first = firstShown(nodes);
  if (first?.type === 'paragraph') return leadingLink(first.children);
  return first?.type === 'link' ? first : undefined;
}

/** The style sheet as it was typed, with what the parser took for wiki markup spelled out again. */
function cssText(nodes: readonly Node[], skipped?: Node): string {
  const spell = (node: Node): string => {
    if (node === skipped || (node.type === 'style' && isAddCss(node))) return '';
    if (node.type === 'text' || node.type === 'code') return node.value;
    if (node.type === 'link') return `[${node.target}]`;
    if (!isParent(node)) return '';
    if (node.type === 'list') return node.children.map((item) => (node.ordered ? '#' : '* ') + spell(item)).join('');
    const inner = cssText(node.children, skipped);
    if (node.type === 'bold') return `__${inner}__`;
    if (node.type === 'italic') return `''${inner}''`;
    return isBlock(node) ? `${inner}\n` : inner;
  };
  return nodes.map(spell).join('');
}
