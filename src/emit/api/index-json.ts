import { isoDate } from '../../support/dates.ts';
import { urls } from '../../wiki/urls.ts';
import type { Placement, WikiQuestions } from '../../wiki/view.ts';
import type { Emitter } from '../emitter.ts';

const FORMAT = 1;

/** `api/index.json`, the list of pages and aliases. */
export const emitIndexJson: Emitter<WikiQuestions> = (wiki, { settings }) => [
  { url: urls.apiIndex, cacheKey: '', render: () => indexJson(wiki, settings.markup.hasPageMetadata) },
];

function indexJson(wiki: WikiQuestions, hasPageMetadata: boolean): string {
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
      ...(hasPageMetadata && describePlacement(wiki.placement(name))),
    }));
  const aliases = wiki.allAliases().map(({ name, url, target }) => ({ name, url, target }));
  return `${JSON.stringify({ format: FORMAT, pages, aliases })}\n`;
}

/** A page's title and its former addresses, from which the 404 page sends readers on. */
function describePlacement({ title, redirects }: Placement): object {
  return redirects.length > 0 ? { title, redirects } : { title };
}
