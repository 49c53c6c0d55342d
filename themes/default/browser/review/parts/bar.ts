import type { ChangedPage } from '../../../../../src/render/theme/moment-models.ts';
import type { ReviewData } from '../../../../../src/render/theme/review-models.ts';
import { type Html, html } from '../../../../../src/support/html.ts';
import { changedPages } from '../../../layouts/moments/changed-pages.ts';
import { loadDiffsOnOpen } from '../../moments/parts/changed-pages.ts';
import { t } from '../../site/shared/site.ts';
import { pageKey, pageKeyOf } from './addresses.ts';
import { loadSide } from './data.ts';
import { rememberOpenEntries } from './open-entries.ts';

const root = document.documentElement.dataset.root ?? '';

/** Says that this is a review, and leads from one changed page to the next. Such a page can show its changes for its text. */
export function showBar({ pages, frontPage, reviewUrl }: ReviewData): void {
  for (const old of document.querySelectorAll('.review-bar, .review-changes')) old.remove();
  const here = pageKey(location.href);
  const readable = pages.filter(({ url }) => url !== null);
  const isFront = here === pageKeyOf('index.html');
  const at = readable.findIndex(({ name, url }) => pageKeyOf(url ?? '') === here || (isFront && name === frontPage));
  const step = (page: ChangedPage | undefined, label: string): Html | undefined =>
    page && html`<a href="${root}${page.url}">${label}</a>`;
  const bar = html`<nav class="review-bar" aria-label="${t('Review before publishing')}"><b>${t('Review before publishing')}</b>
    <a href="${root}${reviewUrl}">${t('Changes: {0}', pages.length)}</a>
    <span>${step(readable[at - 1], t('Previous change'))}${step(readable[at + 1], t('Next change'))}</span></nav>`;
  document.getElementById('site-content')?.insertAdjacentHTML('afterbegin', bar.markup);

  const [page, body] = [readable[at], document.querySelector('[data-page-body]')];
  if (page && body) offerChanges(page, body);
}

function offerChanges(page: ChangedPage, body: Element): void {
  const title = t('Show the changes');
  const entry = { ...page, title, name: page.formerName === null ? title : page.name, url: null };
  body.insertAdjacentHTML(
    'beforebegin',
    html`<div class="review-changes">${changedPages([entry], { t, root })}</div>`.markup,
  );
  const list = body.previousElementSibling as Element;
  loadDiffsOnOpen(list, loadSide);
  // The choice holds for every page, so that a reader can step through the changes.
  rememberOpenEntries(list, () => '');
}
