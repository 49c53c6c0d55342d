// Sends an old or loosely spelt address on to its new place, or else offers near matches.
import { html } from '../../../../src/support/html.ts';
import { fetchJson, type SiteIndex } from '../history/parts/api.ts';
import { siteUrl, t } from '../site/shared/site.ts';
import { destinationsOf, searchUrl } from './parts/destinations.ts';
import { pageAtPath, redirectedPage } from './parts/folders.ts';
import { nearEntries } from './parts/lookup.ts';
import { readOldUrl } from './parts/old-url.ts';
import { inOtherFormat } from './parts/other-format.ts';

async function start(): Promise<void> {
  const path = location.pathname.slice(new URL(siteUrl('')).pathname.length);
  const index = /^404(?:\.html)?$/.test(path) ? null : await fetchJson<SiteIndex>('api/index.json');
  if (!index) return;
  const old = readOldUrl(path, location.search);
  const inHistory = await inOtherFormat(path, new URLSearchParams(location.search));
  const inFolders = [redirectedPage(index, path), pageAtPath(index, path)].filter((url) => url !== undefined);
  const destinations = inHistory.length > 0 ? inHistory : [...inFolders, ...(await destinationsOf(old, index))];
  for (const destination of destinations) {
    const url = new URL(siteUrl(destination));
    url.hash = location.hash || url.hash;
    if (await isSafeToVisit(url)) return location.replace(url);
  }
  suggest(old.name, index);
}

/** Going only to another address that the host does serve is what rules out a loop. */
async function isSafeToVisit(url: URL): Promise<boolean> {
  const response = await fetch(url, { method: 'HEAD' }).catch(() => null);
  return response?.ok === true && new URL(response.url).pathname !== location.pathname;
}

function suggest(path: string, index: SiteIndex): void {
  const frame = document.getElementById('suggestions');
  const parts = path.replace(/\.html$/i, '').split('/');
  const name = parts.at(-1);
  if (!frame || !name) return;
  // The page's name is the last part of the path, or the one before an attachment or a version.
  const nearName = nearEntries(index, name);
  const near = nearName.length > 0 ? nearName : nearEntries(index, parts.at(-2) ?? '');
  const items = near.map(
    (entry) =>
      html`<li><a href="${siteUrl(entry.url)}" dir="auto">${'title' in entry ? entry.title : entry.name}</a></li>`,
  );
  frame.innerHTML = html`${items.length > 0 && html`<h2>${t('Did you mean one of these?')}</h2><ul>${items}</ul>`}
    <p><a href="${siteUrl(searchUrl(name))}">${t('Search for “{0}”', name)}</a></p>`.markup;
}

void start();
