// On a page that a result of search leads to: marks the phrase that was found, and scrolls there.
import { elementAt } from '../styles/parts/reveal.ts';
import { PHRASE_PARAMETER } from './parts/parameter.ts';

/** The text of the page, from the heading of the result's section on. */
function textNodesFrom(heading: Element | null): Text[] {
  const body = document.querySelector('[data-page-body]') ?? document.body;
  const walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
  if (heading && body.contains(heading)) walker.currentNode = heading;
  const nodes: Text[] = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (!node.parentElement?.closest('[data-generated], style, svg')) nodes.push(node as Text);
  }
  return nodes;
}

/** The index has a space between two blocks or cells, where the page may have none. Whole words are preferred. */
function find(phrase: string, text: string): RegExpExecArray | null {
  const source = phrase
    .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
    .split(/\s+/)
    .join('\\s*');
  const whole = new RegExp(`(?<![\\p{L}\\p{N}])${source}(?![\\p{L}\\p{N}])`, 'u');
  return whole.exec(text) ?? new RegExp(source, 'u').exec(text);
}

/** Returns the marks. A phrase that runs through several elements needs one in each. */
function markPhrase(phrase: string, nodes: readonly Text[]): HTMLElement[] {
  const match = find(phrase, nodes.map(({ data }) => data).join(''));
  if (!match) return [];
  let nodeStart = 0;
  return nodes.flatMap((node) => {
    const start = Math.max(0, match.index - nodeStart);
    const end = Math.min(node.length, match.index + match[0].length - nodeStart);
    nodeStart += node.length;
    // A mark between two cells would become a cell.
    if (start >= end || node.parentElement?.matches('table, thead, tbody, tr, ul, ol, dl')) return [];
    const [range, mark] = [new Range(), document.createElement('mark')];
    range.setStart(node, start);
    range.setEnd(node, end);
    range.surroundContents(mark);
    return mark;
  });
}

/** Opens the folds and tabs around an element, as the browser's own search does. */
function reveal(element: Element): void {
  for (let around: Element | null = element; around; around = around.parentElement) {
    if (around instanceof HTMLDetailsElement) around.open = true;
    if (around.hasAttribute('hidden')) around.dispatchEvent(new Event('beforematch'));
  }
  element.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
}

function start(): void {
  const address = new URL(location.href);
  const phrase = address.searchParams.get(PHRASE_PARAMETER)?.trim() ?? '';
  // Without it the address is fit to share, and a reload keeps the reader's place.
  address.searchParams.delete(PHRASE_PARAMETER);
  history.replaceState(history.state, '', address);
  const [first] = markPhrase(phrase, textNodesFrom(elementAt(address.hash)));
  if (!first) return;
  reveal(first);
  // Until the page has loaded, images move the text and the browser scrolls to the section again.
  addEventListener('load', () => requestAnimationFrame(() => reveal(first)));
}

start();
