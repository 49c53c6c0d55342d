import { authorDataUrl, COMPACT_PAGE, compactUrls } from '../../../../../src/wiki/compact-urls.ts';
import { fetchJson, fetchPage, historyUrl, isSlug, type SiteIndex } from '../../history/parts/api.ts';
import { slugOf } from './lookup.ts';
import { decode } from './old-url.ts';

const FULL_PATH = /^history\/(.+?)(?:\/(\d+|lines|index)?(?:\.html)?)$/;
const AUTHOR_PATH = /^authors\/([^/]+?)(?:\.html)?$/;

/** Where an address in the history of one format leads on a site that has the other. Best first. */
export async function inOtherFormat(encodedPath: string, query: URLSearchParams): Promise<string[]> {
  const path = decode(encodedPath);
  if (path === COMPACT_PAGE || `${path}.html` === COMPACT_PAGE) {
    const author = query.get('author');
    if (author !== null) return isSlug(author) ? [`authors/${author}.html`] : [];
    return historyDestinations(query.get('page') ?? '', query.get('version') ?? query.get('view'));
  }
  const [, author] = AUTHOR_PATH.exec(path) ?? [];
  if (author) {
    const authors = await fetchJson<{ slug: string }[]>(authorDataUrl(author));
    return authors?.some(({ slug }) => slug === author) ? [compactUrls.author(author)] : [];
  }
  const [, slug = '', view = null] = FULL_PATH.exec(path) ?? [];
  return historyDestinations(slug, view);
}

/** `view` is a version's number or `lines`. Anything else, and what the page lacks, leads to the list of versions. */
async function historyDestinations(slug: string, view: string | null): Promise<string[]> {
  const page = isSlug(slug) && (await fetchPage(slug));
  const list = page && historyUrl(page);
  if (!list) {
    const renamed = isSlug(slug) && (await slugAfterRename(slug));
    return renamed ? historyDestinations(renamed, view) : [];
  }
  if (view === 'lines') return [page.history ? compactUrls.blame(slug) : `history/${slug}/lines.html`, list];
  return [page.versions.find(({ version }) => String(version) === view)?.url ?? list];
}

/** A renamed page's versions keep their numbers, so a link to one of them can follow the page. */
async function slugAfterRename(slug: string): Promise<string | undefined> {
  const index = await fetchJson<SiteIndex>('api/index.json');
  const target = index?.aliases.find((alias) => slugOf(alias) === slug)?.target;
  const page = index?.pages.find(({ name }) => name === target);
  return page && slugOf(page);
}
