// The addresses that a wiki in the `folders` layout had on GitHub, or on a site that another generator made.
import { normalForm } from '../../../../../src/markup/names.ts';
import type { SiteIndex } from '../../history/parts/api.ts';

/** The page whose `permalink` or `redirect_from` is this path, which is below the site's root. */
export function redirectedPage({ pages }: SiteIndex, path: string): string | undefined {
  const wanted = comparable(path);
  return pages.find(({ redirects }) => redirects?.some((redirect) => comparable(redirect) === wanted))?.url;
}

/** The one page whose path is this one, or else ends in it. GitHub serves a page by its file's name alone. */
export function pageAtPath({ pages }: SiteIndex, path: string): string | undefined {
  const wanted = comparable(path.replace(/^wiki\//, ''));
  // Only the pages of this layout have a title in the index.
  const named = pages.flatMap(({ name, title, url }) => (title === undefined ? [] : { url, path: comparable(name) }));
  const ending = named.filter(({ path }) => path.endsWith(`/${wanted}`));
  return (named.find(({ path }) => path === wanted) ?? (ending.length === 1 ? ending[0] : undefined))?.url;
}

/** Hosts differ in case, hyphens, endings and slashes. */
function comparable(path: string): string {
  return normalForm(decoded(path))
    .replace(/(?:\/(?:index|readme))?\.(?:html?|md|markdown)$/, '')
    .replace(/^\/+|\/+$|-/g, '');
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
