import { isoDate } from '../support/dates.ts';
import { urls } from '../wiki/urls.ts';
import type { WikiView } from '../wiki/view.ts';
import type { Emitter } from './emitter.ts';

const FORMAT = 1;

/** `api/index.json`, the list of pages and aliases. */
export const emitIndexJson: Emitter<WikiView> = (wiki) => [
  { url: urls.apiIndex, cacheKey: '', render: () => indexJson(wiki) },
];

function indexJson(wiki: WikiView): string {
  const byName = new Map(wiki.changes().map((page) => [page.name, page]));
  const pages = wiki
    .pageNames()
    .flatMap((name) => byName.get(name) ?? [])
    .map(({ name, slug, url, version, author, date }) => ({
      name,
      url,
      api: urls.api(slug),
      version,
      author,
      lastModified: isoDate(date),
    }));
  const aliases = wiki.allAliases().map(({ name, url, target }) => ({ name, url, target }));
  return `${JSON.stringify({ format: FORMAT, pages, aliases })}\n`;
}
