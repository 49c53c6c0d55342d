import type { Edit } from '../../../../../../src/diff/types.ts';
import { diffWords } from '../../../../../../src/diff/word-diff.ts';
import { remember } from '../../../../../../src/support/collections.ts';
import { t } from '../../../site/shared/site.ts';

/** Elements that are compared whole, like one character. */
const ATOMIC = 'img, br, input, svg, math, video, audio, iframe';
const FIRST_PRIVATE_CHARACTER = 0xe000;

type Mark = 'inserted' | 'reformatted' | undefined;

/** An element's content as one string. */
interface FlatText {
  text: string;
  /** For each character, the tags and the link around it. */
  readonly formats: string[];
  /** The text nodes and atomic elements, and where each is in `text`. */
  readonly leaves: { readonly node: ChildNode; readonly start: number; readonly end: number }[];
}

/** Marks in `after` the words that were inserted or formatted differently, and puts the deleted ones back in. */
export function markWords(before: Element, after: Element): void {
  const characters = new Map<string, string>();
  const [oldFlat, newFlat] = [flatten(before, characters), flatten(after, characters)];
  const whole = { oldStart: 0, oldEnd: oldFlat.text.length, newStart: 0, newEnd: newFlat.text.length };
  const edits = diffWords(oldFlat.text, newFlat.text) ?? [whole];
  const deletions = new Map<number, Element>();
  for (const { oldStart, oldEnd, newStart } of edits) {
    if (oldFlat.text.slice(oldStart, oldEnd).trim()) deletions.set(newStart, deletion(oldFlat, oldStart, oldEnd));
  }
  const marks = marksOf(oldFlat, newFlat, edits);
  for (const { node, start, end } of newFlat.leaves) {
    const parts: Node[] = [];
    for (let from = start, to = start + 1; to <= end; to++) {
      if (to < end && marks[to] === marks[from] && !deletions.has(to)) continue;
      const deleted = deletions.get(from);
      if (deleted) parts.push(deleted);
      parts.push(withMark(copyOf(node, from - start, to - start), marks[from]));
      from = to;
    }
    node.replaceWith(...parts);
  }
  after.append(deletions.get(newFlat.text.length) ?? '');
}

/** Wraps all of an element's text in `ins` or `del`, which is how screen readers learn of the change. */
export function markAll(element: Element, tag: 'ins' | 'del'): void {
  for (const { node } of flatten(element, new Map()).leaves) {
    if (node instanceof Text && node.data.trim() === '') continue;
    const wrapper = createMark(tag);
    node.replaceWith(wrapper);
    wrapper.append(node);
  }
}

/** `characters` holds the character that stands for each atomic element, by its HTML. */
function flatten(root: Element, characters: Map<string, string>): FlatText {
  const flat: FlatText = { text: '', formats: [], leaves: [] };
  const isPreformatted = root.closest('pre') !== null;
  const add = (node: ChildNode, text: string, format: string): void => {
    flat.leaves.push({ node, start: flat.text.length, end: flat.text.length + text.length });
    flat.text += text;
    while (flat.formats.length < flat.text.length) flat.formats.push(format);
  };
  const visit = (node: ChildNode, format: string): void => {
    if (node instanceof Text) add(node, isPreformatted ? node.data : node.data.replaceAll('\n', ' '), format);
    if (!(node instanceof Element)) return;
    if (node.matches(ATOMIC)) {
      const next = (): string => String.fromCharCode(FIRST_PRIVATE_CHARACTER + characters.size);
      add(node, remember(characters, node.outerHTML, next), format);
    } else {
      // The colours of code follow from its text, so they are no change of their own.
      const own = isPreformatted ? '' : (node.cloneNode() as Element).outerHTML;
      for (const child of node.childNodes) visit(child, format + own);
    }
  };
  for (const child of root.childNodes) visit(child, '');
  return flat;
}

/** The mark of each character of the new text. */
function marksOf(before: FlatText, after: FlatText, edits: readonly Edit[]): Mark[] {
  const marks = new Array<Mark>(after.text.length).fill(undefined);
  let [oldAt, newAt] = [0, 0];
  const compareFormatsUpTo = (newEnd: number): void => {
    for (; newAt < newEnd; newAt++) if (before.formats[oldAt++] !== after.formats[newAt]) marks[newAt] = 'reformatted';
  };
  for (const { oldEnd, newStart, newEnd } of edits) {
    compareFormatsUpTo(newStart);
    if (after.text.slice(newStart, newEnd).trim()) marks.fill('inserted', newStart, newEnd);
    [oldAt, newAt] = [oldEnd, newEnd];
  }
  compareFormatsUpTo(after.text.length);
  return marks;
}

function deletion({ leaves }: FlatText, from: number, to: number): Element {
  const del = createMark('del');
  for (const { node, start, end } of leaves) {
    if (start < to && end > from) del.append(copyOf(node, Math.max(from - start, 0), to - start));
  }
  return del;
}

function copyOf(leaf: Node, start: number, end: number): Node {
  return leaf instanceof Text ? new Text(leaf.data.slice(start, end)) : leaf.cloneNode(true);
}

function withMark(node: Node, mark: Mark): Node {
  if (!mark) return node;
  const wrapper = createMark(mark === 'inserted' ? 'ins' : 'mark');
  if (mark === 'reformatted') wrapper.title = t('The link or the formatting changed');
  wrapper.append(node);
  return wrapper;
}

/** The class tells these from an author's own `ins`, `del` and `mark`. */
function createMark(tag: 'ins' | 'del' | 'mark'): HTMLElement {
  return Object.assign(document.createElement(tag), { className: 'diff-mark' });
}
