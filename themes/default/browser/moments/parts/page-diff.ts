// The diff inside one entry of a list of changed pages.
import { buildHunks } from '../../../../../src/diff/hunks.ts';
import { diffLines } from '../../../../../src/diff/line-diff.ts';
import { once } from '../../../../../src/support/collections.ts';
import { html } from '../../../../../src/support/html.ts';
import { diffTable, diffTotals } from '../../../layouts/history/diff-table.ts';
import { diffOfBodies } from '../../history/parts/rendered/diff.ts';
import { t } from '../../site/shared/site.ts';

/** One of the two versions that an entry compares. */
export interface Side {
  /** Its rendered text, from `prepareBody`. Null if the site has none. */
  readonly body: HTMLElement | null;
  readonly source: string;
  /** The address that its links to its own headings lead to. */
  readonly url: string;
}

/** Shows the rendered diff in an entry, and buttons for the source diff. Null is a side on which there was no page. */
export function showDiff(entry: Element, before: Side | null, after: Side | null): void {
  const hunks = buildHunks(diffLines(before?.source ?? '', after?.source ?? ''));
  const [oldBody, newBody] = [before, after].map((side) => (side ? side.body : document.createElement('div')));
  const rendered = oldBody && newBody && diffOfBodies(oldBody, newBody, (after ?? before)?.url ?? '');
  const bar = entry.querySelector('.change-bar') as Element;
  const source = once(() => {
    bar.insertAdjacentHTML('afterend', diffTable(hunks, 'unified', t).markup);
    return bar.nextElementSibling as HTMLElement;
  });

  if (hunks.length > 0) bar.insertAdjacentHTML('afterbegin', diffTotals(hunks, t).markup);
  if (rendered) entry.append(rendered);
  else if (hunks.length === 0) showNotice(entry, t('The text is the same.'));
  else {
    source();
    if (oldBody && newBody) showNotice(entry, t('The two versions look the same. Only their source can differ.'));
  }
  if (!rendered || hunks.length === 0) return;

  const buttons = html`<div class="diff-switch" role="group" aria-label="${t('Layout')}">
    <button type="button" aria-pressed="true">${t('Rendered')}</button><button type="button" aria-pressed="false">${t('Source')}</button></div>`;
  bar.insertAdjacentHTML('beforeend', buttons.markup);
  const all = [...bar.querySelectorAll('button')];
  for (const button of all) {
    button.addEventListener('click', () => {
      for (const each of all) each.ariaPressed = String(each === button);
      rendered.hidden = button !== all[0];
      source().hidden = !rendered.hidden;
    });
  }
}

export function showNotice(entry: Element, message: string): void {
  const notice = html`<p class="change-notice" role="status">${message}</p>`;
  entry.querySelector('.change-bar')?.insertAdjacentHTML('afterend', notice.markup);
}
