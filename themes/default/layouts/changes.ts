import type { ChangesModel, Kit } from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { changeList } from './change-list.ts';
import { listing } from './listing.ts';

export function changes({ log, authorsUrl, paging }: ChangesModel, kit: Kit): Html {
  const { t, root, site } = kit;
  const link = (url: string | null, label: string): Html | false =>
    url !== null && html` &middot; <a href="${root}${url}">${label}</a>`;
  const order = site.hasHistory
    ? t('Newest first. Further back, only the latest change to each page is listed. Times are in {0}.', site.timeZone)
    : t('The latest change to each page, newest first. Times are in {0}.', site.timeZone);
  const lead = [order, link(authorsUrl, t('Authors')), link(site.urls.feed, t('Atom feed'))];
  const items = changeList(log, { foldsRuns: true, showsAuthors: true }, kit);
  return listing({ title: t('Recent changes'), lead, items, paging }, kit);
}
