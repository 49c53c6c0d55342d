import { DIFF_LIMITS } from '../../../../../../src/diff/limits.ts';
import { diffSequence, forEachUnchanged } from '../../../../../../src/diff/sequence.ts';
import { type ChangedText, matchSimilar } from '../../../../../../src/diff/similarity.ts';
import type { Edit } from '../../../../../../src/diff/types.ts';
import { t } from '../../../site/shared/site.ts';
import { markAll, markWords } from './words.ts';

const BLOCK =
  'p, h1, h2, h3, h4, h5, h6, ul, ol, li, dl, dt, dd, table, caption, thead, tbody, tfoot, tr, th, td, pre, blockquote, hr, div, section, nav, aside, figure, figcaption, details, summary';

/** A child element that only one of the two versions has. */
interface ChangedBlock extends ChangedText {
  readonly element: Element;
  readonly html: string;
}

let moveCount = 0;

/** Turns `after` into a diff: what is new is marked, and what only `before` has is copied in and marked as deleted. */
export function markBlocks(before: Element, after: Element): void {
  const [oldBlocks, newBlocks] = [childBlocks(before), childBlocks(after)];
  const htmlOf = (blocks: Element[]): string[] => blocks.map((block) => block.outerHTML);
  const { edits } = diffSequence(htmlOf(oldBlocks), htmlOf(newBlocks), DIFF_LIMITS.comparisonsPerLine);
  const added = changedBlocks(newBlocks, edits, 'new');
  const origins = findOrigins(changedBlocks(oldBlocks, edits, 'old'), added);

  // For each old block, the element that stands in its place in the diff.
  const shown = new Map<Element | undefined, Element | undefined>();
  forEachUnchanged(edits, oldBlocks.length, (oldAt, newAt) => shown.set(oldBlocks[oldAt], newBlocks[newAt]));
  const destinations = new Map<Element, Element>();
  for (const block of added) {
    const origin = origins.get(block);
    if (!origin) markBlock(block.element, 'ins');
    else if (origin.edit === block.edit) shown.set(origin.element, block.element);
    else destinations.set(origin.element, block.element);
    if (origin && origin.html !== block.html) markEdited(origin.element, block.element);
  }

  let previous: Element | undefined;
  for (const block of oldBlocks) {
    const counterpart = shown.get(block);
    if (!counterpart) {
      if (previous) previous.after(block);
      else after.prepend(block);
      const destination = destinations.get(block);
      if (destination) markMove(block, destination);
      else markBlock(block, 'del');
    }
    previous = counterpart ?? block;
  }
}

/** An element's children, once any text between its blocks has been wrapped in an element of its own. */
function childBlocks(parent: Element): Element[] {
  let wrapper: Element | undefined;
  for (const node of [...parent.childNodes]) {
    if (node instanceof Element && (node.matches(BLOCK) || node.querySelector(BLOCK))) wrapper = undefined;
    else if (wrapper || node instanceof Element || node.textContent?.trim()) {
      wrapper ??= parent.insertBefore(document.createElement('span'), node);
      wrapper.append(node);
    }
  }
  return [...parent.children];
}

function changedBlocks(blocks: readonly Element[], edits: readonly Edit[], side: 'old' | 'new'): ChangedBlock[] {
  return edits.flatMap((range, edit) =>
    blocks.slice(range[`${side}Start`], range[`${side}End`]).map((element) => {
      const html = element.outerHTML;
      return { element, edit, html, text: html.replace(/<[^>]*>/g, ' ') };
    }),
  );
}

/** The removed block that each added one was made from: a similar or equal one, or else one of its kind in its place. */
function findOrigins(
  removed: readonly ChangedBlock[],
  added: readonly ChangedBlock[],
): Map<ChangedBlock, ChangedBlock> {
  const origins = new Map<ChangedBlock, ChangedBlock>();
  const unused = new Set(removed);
  const pair = (before: ChangedBlock | undefined, after: ChangedBlock): void => {
    if (before && unused.delete(before)) origins.set(after, before);
  };
  const isSameKind = (before: ChangedBlock, after: ChangedBlock): boolean =>
    before.element.tagName === after.element.tagName;
  const pairRest = (fits: (before: ChangedBlock, after: ChangedBlock) => boolean): void => {
    for (const after of added.filter((block) => !origins.has(block))) {
      pair(
        removed.find((before) => unused.has(before) && fits(before, after)),
        after,
      );
    }
  };
  for (const { before, after } of matchSimilar(removed, added)) if (isSameKind(before, after)) pair(before, after);
  pairRest(
    (before, after) => before.html === after.html && after.text.trim() !== '' && !after.element.matches('td, th'),
  );
  pairRest((before, after) => before.edit === after.edit && isSameKind(before, after));
  return origins;
}

function markEdited(before: Element, after: Element): void {
  const tagOf = (element: Element): string => (element.cloneNode() as Element).outerHTML;
  if (tagOf(before) !== tagOf(after)) {
    after.classList.add('diff-reformatted');
    after.setAttribute('title', t('The link or the formatting changed'));
  }
  // A moved block is shown in its old place too, so it has to stay whole.
  if (before.querySelector(BLOCK) || after.querySelector(BLOCK)) markBlocks(before.cloneNode(true) as Element, after);
  else markWords(before, after);
}

function markBlock(block: Element, tag: 'ins' | 'del'): void {
  block.classList.add(tag === 'ins' ? 'diff-inserted' : 'diff-deleted');
  markAll(block, tag);
}

function markMove(from: Element, to: Element): void {
  const id = `rendered-move:${++moveCount}`;
  const addLink = (block: Element, own: string, other: string, label: string): void => {
    const link = Object.assign(document.createElement('a'), { className: 'move-link', id: own, textContent: label });
    link.href = `#${other}`;
    block.classList.add('diff-moved');
    (block.querySelector('li, dt, dd, th, td, summary') ?? block).prepend(link);
  };
  from.classList.add('diff-moved-away');
  addLink(from, `${id}:from`, `${id}:to`, t('Moved from here'));
  addLink(to, `${id}:to`, `${id}:from`, t('Moved to here'));
}
