import { element, isBlock, isParent, walk } from '../../markup/nodes.ts';
import type { Link, Node, Style } from '../../markup/tree.ts';
import { note, warning } from '../../support/problems.ts';
import { destinationOf } from '../../wiki/destinations.ts';
import { confineCss } from './css/confine.ts';
import { firstShown, groupTag } from './parts.ts';
import type { StyleContext } from './style.ts';

/** How many pages one page may take style sheets from. */
const MOST_PAGES = 50;

/** The text of one `%%add-css` block, and the page that it is on. */
interface Sheet {
  readonly text: string;
  readonly page: string;
}

export function isAddCss(node: Node): boolean {
  return node.type === 'style' && node.classes.includes('add-css');
}

/** Turns a `%%add-css` block into style sheets for the page, and hides its text. */
export function addCss(style: Style, reader: SheetReader, context: StyleContext): Node {
  const { file, report } = context;
  for (const { text, page } of reader.read(style, context.page)) {
    const { css, complaint, remoteFonts } = confineCss(text, (name) => attachmentUrl(name, page, context));
    if (css !== '') context.addCss(css);
    if (complaint) report(warning('css-dropped', file, complaint, style.line));
    if (remoteFonts) {
      const message = `%%add-css imports fonts from Google. The site loads nothing from other hosts, so readers see the next font that the CSS names. To keep these fonts, put their files in a theme folder.`;
      report(note('remote-font', file, message, style.line));
    }
  }
  if (reader.leftOut !== undefined) {
    const message = `%%add-css loads more than ${MOST_PAGES} pages, so "${reader.leftOut}" is left out.`;
    report(warning('css-dropped', file, message, style.line));
  }
  return element(groupTag(style), { class: style.classes.join(' '), hidden: '' }, style.children);
}

function attachmentUrl(name: string, page: string, { wiki, settings, url }: StyleContext): string | undefined {
  const destination = destinationOf(name, page, wiki, settings);
  return destination.kind === 'file' ? url(encodeURI(destination.file.url)) : undefined;
}

/** Reads `%%add-css` blocks, with those of the pages that they link to. It reads no page twice. */
export class SheetReader {
  /** The first page that was not read because there were too many. */
  leftOut: string | undefined;
  readonly #context: StyleContext;
  readonly #loaded = new Set<string>();

  constructor(context: StyleContext) {
    this.#context = context;
  }

  read(block: Style, page: string): Sheet[] {
    const link = leadingLink(block.children);
    const linked = link && this.#context.wiki.resolve(link.target)?.name;
    const text = cssText(block.children, link);
    // `[hidden] {` is a selector, which the parser takes for a link too.
    const isSelector = link && linked === undefined && /^\s*[{,>+~:]/.test(text);
    const own = { text: isSelector ? cssText(block.children) : text, page };
    return linked === undefined ? [own] : [...this.readPage(linked), own];
  }

  readPage(page: string): Sheet[] {
    if (page === this.#context.page || this.#loaded.has(page)) return [];
    if (this.#loaded.size === MOST_PAGES) {
      this.leftOut ??= page;
      return [];
    }
    this.#loaded.add(page);
    return this.readAll(this.#context.parsePage(page) ?? [], page);
  }

  readAll(nodes: readonly Node[], page: string): Sheet[] {
    const sheets: Sheet[] = [];
    walk(nodes, (node) => node.type === 'style' && isAddCss(node) && sheets.push(...this.read(node, page)));
    return sheets;
  }
}

function leadingLink(nodes: readonly Node[]): Link | undefined {
  const first = firstShown(nodes);
  if (first?.type === 'paragraph') return leadingLink(first.children);
  return first?.type === 'link' ? first : undefined;
}

/** The style sheet as it was typed, with what the parser took for wiki markup spelled out again. */
function cssText(nodes: readonly Node[], skipped?: Node): string {
  const spell = (node: Node): string => {
    if (node === skipped || isAddCss(node)) return '';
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
