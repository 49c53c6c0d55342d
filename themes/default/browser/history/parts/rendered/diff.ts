import { t } from '../../../site/shared/site.ts';
import { markBlocks } from './blocks.ts';
import { loadBody } from './body.ts';

const CHANGED = '.diff-mark, .diff-inserted, .diff-deleted, .diff-moved, .diff-reformatted';
const HEADING = 'h1, h2, h3, h4, h5, h6';

/** The rendered page with its insertions and deletions marked, made from the pages of two versions. */
export async function renderedDiff(oldUrl: string, newUrl: string): Promise<HTMLElement> {
  const [before, after] = await Promise.all([loadBody(oldUrl), loadBody(newUrl)]);
  if (!before || !after) return notice(t('The two versions could not be loaded.'));
  return (
    diffOfBodies(before, after, newUrl) ?? notice(t('The two versions look the same. Only their source can differ.'))
  );
}

/** The same from two results of `prepareBody`, which it uses up. Null if they look the same. */
export function diffOfBodies(before: HTMLElement, after: HTMLElement, newUrl: string): HTMLElement | null {
  markBlocks(before, after);
  if (!after.querySelector(CHANGED)) return null;

  for (const details of after.querySelectorAll('details')) details.open ||= hasChanges(details);
  for (const link of after.querySelectorAll('a[href^="#"]:not(.move-link)')) {
    link.setAttribute('href', newUrl + link.getAttribute('href'));
  }
  // Whatever scrolls sideways must be within reach of a keyboard.
  for (const box of after.querySelectorAll<HTMLElement>('pre, table')) box.tabIndex = 0;
  foldUnchanged(after);
  after.classList.add('rendered-diff');
  return after;
}

function hasChanges(element: Element | undefined): boolean {
  return element !== undefined && (element.matches(CHANGED) || element.querySelector(CHANGED) !== null);
}

/** Leaves open each change, the block on either side of it, and the heading above it. */
function foldUnchanged(body: Element): void {
  const blocks = [...body.children];
  const visible = new Set<Element | undefined>();
  let heading: Element | undefined;
  blocks.forEach((block, at) => {
    if (block.matches(HEADING)) heading = block;
    if (hasChanges(block)) for (const near of [heading, blocks[at - 1], block, blocks[at + 1]]) visible.add(near);
  });

  let fold: Element | undefined;
  for (const block of blocks) {
    if (visible.has(block)) fold = undefined;
    else {
      fold ??= body.insertBefore(createFold(), block);
      fold.append(block);
    }
  }
}

function createFold(): Element {
  const details = Object.assign(document.createElement('details'), { className: 'diff-unchanged' });
  details.appendChild(document.createElement('summary')).textContent = t('Unchanged text');
  return details;
}

function notice(message: string): HTMLElement {
  return Object.assign(document.createElement('p'), { className: 'notice', role: 'status', textContent: message });
}
