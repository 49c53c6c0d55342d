import type { ReviewData } from '../../../../../src/render/theme/review-models.ts';
import { html } from '../../../../../src/support/html.ts';
import { labelOf } from '../../../layouts/moments/changed-pages.ts';
import { t } from '../../site/shared/site.ts';
import { pageKey, pageKeyOf } from './addresses.ts';

/** Marks the menu's links to changed pages, and to the folders that hold some. */
export function markMenu({ pages, folderUrls }: ReviewData): void {
  for (const mark of document.querySelectorAll('.review-mark')) mark.remove();
  const kinds = new Map(pages.flatMap(({ url, kind }) => (url === null ? [] : [[pageKeyOf(url), kind]])));
  const folders = new Set(folderUrls.map(pageKeyOf));
  for (const link of document.querySelectorAll<HTMLAnchorElement>('#site-menu a[href]:not([href^="#"])')) {
    if (link.host !== location.host) continue;
    const key = pageKey(link.href);
    const kind = kinds.get(key);
    if (!kind && !folders.has(key)) continue;
    const label = kind ? labelOf(kind, t) : t('Holds changed pages');
    const mark = html`<span class="review-mark${kind && ' change-sign'}" data-kind="${kind ?? 'changed'}" role="img" aria-label="${label}" title="${label}"></span>`;
    link.insertAdjacentHTML('beforeend', mark.markup);
  }
}
