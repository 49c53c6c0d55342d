import type { AuthorModel, AuthorsModel, Kit } from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { changeList } from './change-list.ts';
import { listing } from './listing.ts';
import { dateOf } from './parts.ts';

/** One author's changes. */
export function author({ name, otherNames, changeCount, changes, authorsUrl, paging }: AuthorModel, kit: Kit): Html {
  const { t, root } = kit;
  const count = changeCount !== null && html`${t('Changes: {0}', changeCount)} &middot; `;
  const lead = html`${count}${t('Times are in {0}.', kit.site.timeZone)} &middot; <a href="${root}${authorsUrl}">${t('Authors')}</a>`;
  const items = changeList(changes, { foldsRuns: false, showsAuthors: otherNames.length > 0 }, kit);
  return listing({ title: t('Changes by {0}', [name, ...otherNames].join(' / ')), lead, items, paging }, kit);
}

export function authors({ authors, paging }: AuthorsModel, kit: Kit): Html {
  const { t, root } = kit;
  kit.use('changes');
  const labels = [t('Author'), t('Changes'), t('Latest change')];
  const rows = authors.map(
    ({ name, otherNames, url, changeCount, lastDate }) =>
      html`<tr><th scope="row"><a href="${root}${url}" dir="auto">${[name, ...otherNames].join(' / ')}</a></th>
        <td>${changeCount}</td><td>${dateOf(lastDate, kit)}</td></tr>\n`,
  );
  const items = html`<table class="authors-table">
    <thead><tr>${labels.map((label) => html`<th scope="col">${label}</th>`)}</tr></thead><tbody>${rows}</tbody></table>`;
  return listing({ title: t('Authors'), items, paging }, kit);
}
