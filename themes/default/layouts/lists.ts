import type {
  IndexModel,
  Kit,
  OrphansModel,
  TagModel,
  TagsModel,
  WantedModel,
} from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { allParts, listing } from './listing.ts';
import { pageLink, pageList, whatIsNotCounted } from './parts.ts';

const REFERRERS_SHOWN = 10;

export function index({ groups, paging }: IndexModel, kit: Kit): Html {
  const { t, root, site } = kit;
  const initials = groups.map(({ initial }, at) => html`<a href="#initial-${at + 1}">${initial}</a>\n`);
  const items = [
    allParts(paging, t('Parts of the index'), kit),
    groups.length > 1 && html`<nav class="listing-initials" aria-label="${t('Initials')}">${initials}</nav>`,
    groups.map(
      ({ initial, pages }, at) =>
        html`<div class="listing-group"><h2 id="initial-${at + 1}">${initial}</h2>${pageList(pages, kit)}</div>\n`,
    ),
  ];
  const upkeep = html`<a href="${root}${site.urls.wanted}">${t('Wanted pages')}</a> &middot; <a href="${root}${site.urls.orphans}">${t('Orphaned pages')}</a>`;
  const lead = groups.length === 0 ? t('This site has no pages.') : upkeep;
  return listing({ title: t('All pages'), lead, items, paging }, kit);
}

export function wanted({ wanted: pages, paging }: WantedModel, kit: Kit): Html {
  const { t } = kit;
  const title = t('Wanted pages');
  if (pages.length === 0) return listing({ title, lead: t('Every link leads to a page.'), items: null }, kit);
  const rows = pages.map(({ name, referrers }) => {
    const links = referrers.map((page, at) => html`${at > 0 && at !== REFERRERS_SHOWN && ', '}${pageLink(page, kit)}`);
    const rest = links.splice(REFERRERS_SHOWN);
    const more = rest.length > 0 && html`<details><summary>${t('{0} more', rest.length)}</summary>${rest}</details>`;
    return html`<tr><th scope="row"><bdi>${name}</bdi></th><td>${links}${more}</td></tr>\n`;
  });
  const items = html`<table class="listing-wanted">
    <thead><tr><th scope="col">${t('Missing page')}</th><th scope="col">${t('Linked from')}</th></tr></thead>
    <tbody>${rows}</tbody></table>`;
  return listing({ title, lead: t('Other pages link to these, but they do not exist.'), items, paging }, kit);
}

export function orphans({ pages, paging }: OrphansModel, kit: Kit): Html {
  const { t } = kit;
  const lead =
    pages.length > 0
      ? `${t('No page links to these.')} ${whatIsNotCounted(kit)}`
      : t('Every page has a link that leads to it.');
  return listing({ title: t('Orphaned pages'), lead, items: pages.length > 0 && pageList(pages, kit), paging }, kit);
}

export function tags(model: TagsModel, kit: Kit): Html {
  return listing({ title: kit.t('Tags'), items: tagList(model.tags, kit) }, kit);
}

export function tagList(all: TagsModel['tags'], kit: Kit): Html {
  const items = all.map(
    ({ name, url, count }) => html`<li><a href="${kit.root}${url}"><bdi>${name}</bdi> <span>${count}</span></a></li>`,
  );
  return html`<ul class="listing-tags">${items}</ul>`;
}

export function tag({ name, pages }: TagModel, kit: Kit): Html {
  const { t, root, site } = kit;
  const lead = site.urls.tags !== null && html`<a href="${root}${site.urls.tags}">${t('All tags')}</a>`;
  return listing({ title: t('Tagged “{0}”', name), lead, items: pageList(pages, kit) }, kit);
}
