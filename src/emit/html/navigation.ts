import type { Navigation, NavigationLevel } from '../../render/theme/models.ts';
import { urls } from '../../wiki/urls.ts';
import type { NavigationEntry, NavigationPlace, WikiQuestions } from '../../wiki/view.ts';

/** The most entries that one level of the menu shows. If it has more, it shows those around the current page. */
export const LONGEST_LEVEL = 60;
const NEARBY = 15;
const NO_PLACE: NavigationPlace = { trail: [], previous: null, next: null };

/** The navigation of the file at `url`, or of any file about the page there. */
export function navigationAt(url: string, wiki: WikiQuestions): Navigation {
  const top = wiki.navigationSection('');
  const place = wiki.navigationPlace(url) ?? NO_PLACE;
  const below = place.trail.flatMap(({ listingUrl }, depth) =>
    listingUrl === null ? [] : levelOf(wiki.navigationSection(listingUrl).entries, place.trail[depth + 1], listingUrl),
  );
  const levels = [levelOf(top.entries, place.trail[0], urls.index()), ...below];
  return { ...place, levels, overviewUrl: top.isPartial ? urls.overview : null };
}

function levelOf(
  all: readonly NavigationEntry[],
  open: NavigationEntry | undefined,
  listingUrl: string,
): NavigationLevel {
  if (all.length <= LONGEST_LEVEL) return { entries: all, earlierUrl: null, laterUrl: null };
  const start = Math.min(Math.max((open ? all.indexOf(open) : 0) - NEARBY, 0), all.length - 2 * NEARBY - 1);
  const end = start + 2 * NEARBY + 1;
  return {
    entries: all.slice(start, end),
    earlierUrl: start > 0 ? listingUrl : null,
    laterUrl: end < all.length ? listingUrl : null,
  };
}
