// Shows the site as it was in a release. No page is copied for that: links lead to the files of the right versions.
import { html } from '../../../../../src/support/html.ts';
import {
  momentOfRelease,
  type Timeline,
  type TimelinePage,
  type TimelineState,
} from '../../../../../src/wiki/timeline.ts';
import { addressOf } from '../../site/parts/menu.ts';
import { siteUrl, t } from '../../site/shared/site.ts';

/** The lists of pages, which show a release if its name is added to their address. */
const LISTS = /^(?:folders\/|tags\/|special\/(?:pages|overview|tags)|index\.html$)/;

const addressOfFile = (url: string): string => addressOf(new URL(siteUrl(url)));

/** Finds the page that an address shows, in any of its versions. */
export function pageFinder({
  pages,
  frontPage,
}: Timeline): (place: URL | Location | HTMLAnchorElement) => TimelinePage | undefined {
  const byAddress = new Map<string, TimelinePage>();
  for (const page of pages) {
    const { name, url, slug, runs = [] } = page;
    const own = url === null ? [] : [url, `history/${slug}/`, ...(name === frontPage ? ['index.html'] : [])];
    for (const each of [...own, ...runs.flatMap(({ text }) => text?.url ?? [])])
      byAddress.set(addressOfFile(each), page);
  }
  return (place) => {
    const address = addressOf(place);
    const isHistory = address.startsWith(addressOfFile('history/'));
    return byAddress.get(address) ?? (isHistory ? byAddress.get(address.replace(/[^/]*$/, '')) : undefined);
  };
}

export class ReleaseView {
  readonly #name: string;
  readonly #states = new Map<TimelinePage, TimelineState>();
  readonly #pageAt: ReturnType<typeof pageFinder>;

  constructor(timeline: Timeline, name: string) {
    this.#name = name;
    this.#pageAt = pageFinder(timeline);
    const place = timeline.releases.findIndex((release) => release.name === name);
    for (const [page, state] of momentOfRelease(timeline, place))
      if (state !== 'unknown') this.#states.set(page, state);
  }

  /** Where this release shows a page. If it did not have the page, that is today's address, which then says so. */
  urlOf(page: TimelinePage | undefined): string {
    const url = (page && this.#states.get(page)?.url) ?? page?.url ?? 'index.html';
    return this.#within(siteUrl(url));
  }

  /** Makes the file that the browser shows a part of the release, or leaves it for the one that is. */
  show(): void {
    const page = this.#pageAt(location);
    const wanted = page && this.urlOf(page);
    if (wanted && addressOf(new URL(wanted)) !== addressOf(location)) {
      location.replace(wanted + location.hash);
      return;
    }
    for (const link of document.querySelectorAll<HTMLAnchorElement>('a[href]:not([href^="#"], .page-views a)'))
      this.#redirect(link);
    const removed = [...this.#states].filter(([{ url }]) => url === null);
    this.#linkRemovedPages(removed, page && this.#states.get(page));
    this.#listRemovedPages(removed, page);
    this.#addBanner(page);
    addOutline();
  }

  #within(url: string): string {
    return `${url}?${new URLSearchParams({ release: this.#name })}`;
  }

  #redirect(link: HTMLAnchorElement): void {
    const { href, hash, search } = link;
    if (!href.startsWith(siteUrl('.')) || search !== '') return;
    const path = href.slice(siteUrl('.').length, href.length - hash.length);
    const page = path.startsWith('history/') ? undefined : this.#pageAt(link);
    if (!page) {
      if (LISTS.test(path)) link.href = this.#within(siteUrl(path)) + hash;
      return;
    }
    link.href = this.urlOf(page) + hash;
    if (this.#states.has(page)) return;
    // A folder's entry leads on to its other pages.
    const entry = link.closest('[data-page-body], .site-folder > a')
      ? null
      : link.closest<HTMLElement>('li, .page-sequence a');
    if (entry && entry.querySelectorAll('a').length <= 1) entry.classList.add('not-in-release');
    else link.title = t('Release {0} does not have this page.', this.#name);
  }

  /** Old versions are rendered against today's wiki, where a link to a removed page leads nowhere. */
  #linkRemovedPages(removed: readonly [TimelinePage, TimelineState][], here: TimelineState | undefined): void {
    const loosely = (name: string): string =>
      name
        .toLowerCase()
        .replace(/\/(?:index|readme)?$|\.html$|^\//g, '')
        .replace(/[\s_-]/g, '');
    const byName = new Map(removed.map(([page, { name }]) => [loosely(name), page]));
    // The page may be its folder's own, or lie in it.
    const folders = [here?.name.replace(/[^/]*$/, '') ?? '', `${here?.name}/`, ''];
    for (const link of document.querySelectorAll<HTMLAnchorElement>('a[data-missing]')) {
      const target = link.dataset.missing ?? '';
      const page =
        folders.map((folder) => byName.get(loosely(folder + target))).find(Boolean) ??
        [...byName].find(([name]) => name.endsWith(`/${loosely(target)}`))?.[1];
      if (page) Object.assign(link, { className: 'wikipage', href: this.urlOf(page) });
    }
  }

  /** Today's menu has no place for them. */
  #listRemovedPages(removed: readonly [TimelinePage, TimelineState][], here: TimelinePage | undefined): void {
    if (removed.length === 0) return;
    const items = removed.map(
      ([page]) =>
        html`<li><a href="${this.urlOf(page)}"${page === here && html` aria-current="page"`} dir="auto">${page.title}</a></li>`,
    );
    const list = html`<details class="removed-pages"${(items.length < 6 || here?.url === null) && html` open`}>
      <summary>${t('Removed since')}</summary><ul>${items}</ul></details>`;
    document.querySelector('.site-lists')?.insertAdjacentHTML('beforebegin', list.markup);
  }

  #addBanner(page: TimelinePage | undefined): void {
    const name = this.#name;
    const isMissing = page && !this.#states.has(page);
    const status = isMissing
      ? html`<b>${t('Release {0} does not have this page.', name)}</b> ${t('This is its current text.')}`
      : html`<b>${t('You are reading release {0}.', name)}</b> ${page?.url === null && t('The page has since been removed.')}`;
    const changes = `${siteUrl('special/what-changed.html')}?${new URLSearchParams({ from: name })}`;
    const today = t('Search and images show the site as it is today.');
    const banner = html`<div class="release-banner" role="note"><p>${status} <span>${today}</span></p>
      <p><a href="${changes}">${t('What changed since')}</a>
      <a href="${siteUrl(page?.url ?? 'index.html')}">${t('Read the current version')}</a></p></div>`;
    (document.getElementById('site-content') ?? document.body).insertAdjacentHTML('afterbegin', banner.markup);
    document.documentElement.style.setProperty('--search-note', JSON.stringify(today));
    document.title = `${name} · ${document.title}`;
  }
}

/** A version's file has none, since it shows a diff and the source too. */
function addOutline(): void {
  const headings = [...document.querySelectorAll('[data-page-body] :is(h2, h3)[id]')];
  if (headings.length < 2 || document.getElementById('site-aside')) return;
  const items = headings.map((heading) => {
    const title = Array.from(heading.childNodes, (node) =>
      node instanceof Element && node.matches('.hashlink') ? '' : node.textContent,
    );
    return html`<li${heading.matches('h3') && html` data-depth="1"`}><a href="#${heading.id}" dir="auto">${title}</a></li>`;
  });
  const label = t('On this page');
  const aside = html`<aside id="site-aside" popover aria-label="${t('Sidebar')}">
    <nav class="page-outline" aria-label="${label}"><h2>${label}</h2><ul>${items}</ul></nav></aside>`;
  document.querySelector('.site-columns > main')?.insertAdjacentHTML('afterend', aside.markup);
}
