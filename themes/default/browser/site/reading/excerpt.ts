// Makes the text of a preview. It is built anew from a few kinds of element, with no attribute but `dir`, so that
// nothing of the other page can run, load, take the focus or repeat an id.

const LENGTH = 600;
const HEADINGS = 'h1, h2, h3, h4, h5, h6';
const KEPT =
  'p, div, br, ul, ol, li, dl, dt, dd, pre, code, blockquote, b, strong, i, em, s, del, sub, sup, tr, th, td, table';
const LEFT_OUT =
  'script, style, template, noscript, svg, nav, button, select, textarea, [hidden], [data-generated], [data-problem], ' +
  '.hashlink, .footnoteref, .toc, .alias-names, .hide, .hidden, [style*="display:none"], [style*="display: none"]';

/** The title and first lines of a page, or of its section with this id. Null if it is not a wiki page. */
export function excerptOf(page: Document, id: string): Node[] | null {
  const body = page.querySelector('[data-page-body]');
  if (!body) return null;
  const heading = page.getElementById(id)?.closest(HEADINGS);
  const title = element('strong');
  title.textContent = [page.querySelector('h1'), heading]
    .flatMap((part) => part?.textContent?.trim() ?? [])
    .join(' › ');
  const text = element('div');
  copy(heading ? heading.nextSibling : body.firstChild, text, LENGTH);
  return [title, text];
}

function element(name: string): HTMLElement {
  return Object.assign(document.createElement(name), { dir: 'auto' });
}

/** Copies `first` and what follows it, until `room` characters are used. Returns the room that is left. */
function copy(first: Node | null, into: Element, room: number): number {
  let left = room;
  for (let node = first; node && left > 0; node = node.nextSibling) {
    if (node instanceof Text) {
      into.append(node.length > left ? `${node.data.slice(0, left)}…` : node.data);
      left -= node.data.trim().length;
    } else if (node instanceof Element && !node.matches(LEFT_OUT)) {
      left = copy(node.firstChild, containerFor(node, into), left);
    }
  }
  return left;
}

/** Where an element's children go: into its like, or for a link and the rest, straight into its parent's. */
function containerFor(original: Element, parent: Element): Element {
  const add = (name: string, to: Element): Element => to.appendChild(document.createElement(name));
  if (original.matches(HEADINGS)) return add('b', add('p', parent));
  return original.matches(KEPT) ? add(original.localName, parent) : parent;
}
