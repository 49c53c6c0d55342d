// Where each of JSPWiki's URLs leads now. An answer is a list of URLs, best first: the first that exists is taken.
import { normalForm } from '../../../../../src/markup/names.ts';
import { STOCK_PAGES } from '../../../../../src/wiki/stock-pages.ts';
import { fetchJson, historyUrl, type PageDetails, type SiteIndex } from '../../history/parts/api.ts';
import { findEntry, type NamedAddress, slugOf } from './lookup.ts';
import type { OldUrl } from './old-url.ts';

type FoundPage = PageDetails & { readonly slug: string };

const FRONT = 'index.html';
const CHANGES = 'special/changes.html';
const SEARCH = 'special/search.html';

export function searchUrl(words: string): string {
  return words === '' ? SEARCH : `${SEARCH}?q=${encodeURIComponent(words)}`;
}

export async function destinationsOf(old: OldUrl, index: SiteIndex): Promise<string[]> {
  const { action, name, query } = old;
  if (action === 'search') return [searchUrl(query.get('query') ?? '')];
  if (name === '') return action === 'rss' ? ['feed.xml', CHANGES] : [FRONT];

  // With its slash dropped, `Page/file` could be taken for the page `PageFile`.
  const slash = name.lastIndexOf('/');
  const owner = slash > 0 && (await detailsOf(findEntry(index, name.slice(0, slash)), index));
  const files = owner ? fileDestinations(owner, name.slice(slash + 1), old) : [];
  if (files.length > 0 || (action === 'attach' && slash > 0)) return files;

  const entry = findEntry(index, name) ?? findEntry(index, name.replace(/\.html$/i, ''));
  if (!entry) return [STOCK_PAGES.get(name) ?? []].flat();
  const isPlainView = action === 'wiki' && !['version', 'skin', 'tab'].some((key) => query.has(key));
  const page = !isPlainView && (await detailsOf(entry, index));
  // An alias's own page passes the reader on, and renames the section in the #fragment as it does.
  return page ? [...viewDestinations(page, old), entry.url] : [entry.url];
}

async function detailsOf(entry: NamedAddress | undefined, index: SiteIndex): Promise<FoundPage | null> {
  const name = entry && ('target' in entry ? entry.target : entry.name);
  const page = index.pages.find((each) => each.name === name);
  const details = page && (await fetchJson<PageDetails>(page.api));
  return page && details ? { ...details, slug: slugOf(page) } : null;
}

function fileDestinations(page: FoundPage, name: string, { action, query }: OldUrl): string[] {
  const file =
    page.attachments.find((each) => each.name === name) ??
    page.attachments.find((each) => normalForm(each.name) === normalForm(name.replaceAll('+', ' ')));
  if (!file) return [];
  const list = historyUrl(page);
  if (list === null) return [file.url];
  const table = `${list}#attachments`;
  if (action === 'pageinfo') return [table];
  const version = versionNumber(query.get('version')) ?? file.version;
  return version === file.version
    ? [file.url]
    : [`history/${page.slug}/files/${version}/${file.url.split('/').at(-1)}`, table];
}

function viewDestinations(page: FoundPage, { action, query }: OldUrl): string[] {
  const table = historyUrl(page);
  if (table === null) return [];
  if (action === 'pageinfo' || action === 'rss') return [table];
  if (action === 'diff') return [diffUrl(page, query) ?? [], table].flat();
  if (action === 'upload' || action === 'attach' || query.get('tab') === 'attach') return [`${table}#attachments`];

  const number = versionNumber(query.get('version'));
  const isRaw = query.get('skin') === 'raw';
  if (number === undefined && !isRaw) return [];
  const version = versionOf(page, number);
  return [version ? version.url + (isRaw ? '#source' : '') : table];
}

function diffUrl(page: FoundPage, query: OldUrl['query']): string | undefined {
  const to = versionOf(page, versionNumber(query.get('r1')));
  if (!to) return undefined;
  const previous = page.versions[page.versions.indexOf(to) - 1];
  const from = versionNumber(query.get('r2'));
  if (from === undefined || from === previous?.version) return `${to.url}#diff`;
  return `special/compare.html?page=${page.slug}&from=${from}&to=${to.version}`;
}

/** Undefined for the latest, which JSPWiki writes as -1 or as anything but a number. */
function versionNumber(text = ''): number | undefined {
  return /^[1-9]\d*$/.test(text) ? Number(text) : undefined;
}

function versionOf({ versions }: PageDetails, number: number | undefined): PageDetails['versions'][number] | undefined {
  return number === undefined ? versions.at(-1) : versions.find(({ version }) => version === number);
}
