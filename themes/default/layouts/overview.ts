import type { FolderModel, Kit, OverviewModel } from '../../../src/render/theme/models.ts';
import { type Html, type HtmlValue, html } from '../../../src/support/html.ts';
import { localMinute } from '../../../src/support/time-zone.ts';
import type { NavigationEntry } from '../../../src/wiki/view.ts';
import { tagList } from './lists.ts';
import { hrefOf, previousAndNext } from './navigation.ts';
import { pageLink } from './parts.ts';

/** Stands in for a folder's own page. */
export function folder({ title, entries }: FolderModel, kit: Kit): Html {
  kit.use('overview');
  kit.use('reading');
  const content = html`<div class="page-article"><h1><bdi>${title}</bdi></h1>${cards(entries, kit)}${previousAndNext(kit)}</div>`;
  return kit.layouts.shell({ title, content }, kit);
}

/** Ways into a wiki that has no front page, or too many pages for its menu. */
export function overview(model: OverviewModel, kit: Kit): Html {
  const { t, root, site } = kit;
  kit.use('overview');
  kit.use('reading');
  const title = model.isFrontPage ? site.title : t('Overview');
  const more = (url: string | null, label: string): Html | false =>
    url !== null && html`<p><a href="${root}${url}">${label}</a></p>`;
  const linked = model.mostLinked.map((page) => html`<li>${pageLink(page, kit)} <span>${page.count}</span></li>`);
  const recent = model.recent.map(
    (page) =>
      html`<li>${pageLink(page, kit)} ${page.date !== null && html`<time>${localMinute(page.date, site.timeZone).split(' ')[0]}</time>`}</li>`,
  );
  const content = html`<div class="overview"><h1><bdi>${title}</bdi></h1>${[
    model.isEmpty ? html`<p class="listing-lead">${t('This site has no pages.')}</p>` : searchLink(kit),
    model.folders.length > 0 && cards(model.folders, kit),
    html`<div class="overview-columns">${[
      linked.length > 0 &&
        section(t('Most linked pages'), html`<ol>${linked}</ol>`, more(site.urls.index, t('All pages'))),
      recent.length > 0 &&
        section(t('Recent changes'), html`<ol>${recent}</ol>`, more(site.urls.changes, t('All changes'))),
    ]}</div>`,
    model.tags.length > 0 && section(t('Tags'), tagList(model.tags, kit), more(site.urls.tags, t('All tags'))),
  ]}</div>`;
  return kit.layouts.shell({ title, content }, kit);
}

function searchLink({ t, root, site }: Kit): Html | false {
  return (
    site.urls.search !== null &&
    html`<a class="overview-search" data-search href="${root}${site.urls.search}">${t('Search')}</a>`
  );
}

function section(title: string, ...content: HtmlValue[]): Html {
  return html`<section><h2>${title}</h2>${content}</section>`;
}

function cards(entries: readonly NavigationEntry[], kit: Kit): Html {
  const card = (entry: NavigationEntry): Html =>
    html`<li${entry.listingUrl !== null && html` class="overview-folder"`}><a href="${hrefOf(entry, kit)}"><bdi>${entry.title}</bdi></a></li>`;
  return html`<ul class="overview-cards">${entries.map(card)}</ul>`;
}
