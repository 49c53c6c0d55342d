import type { Navigation, NavigationLevel } from '../../render/theme/models.ts';
import { urls } from '../../wiki/urls.ts';
import type { NavigationEntry, NavigationPlace, WikiQuestions } from '../../wiki/view.ts';

/** Of a longer list, the menu shows the entries around the open one. */
export const LONGEST_LEVEL = 60;
const NEARBY = 15;
const NO_PLACE: NavigationPlace = { trail: [], previous: null, next: null };

/** The navigation of the file at `url`, or of any file about the page there. */
export function navigationAt(url: string, wiki: WikiQuestions): Navigation {
  const top = wiki.navigationSection('');
  const { trail, previous, next } = wiki.navigationPlace(url) ?? NO_PLACE;
  const levels = [levelOf(top.entries, trail[0], urls.index())];
  for (const [depth, { listingUrl }] of trail.entries()) {
    if (listingUrl !== null)
      levels.push(levelOf(wiki.navigationSection(listingUrl).entries, trail[depth + 1], listingUrl));
  }
  return { trail, previous, next, levels, overviewUrl: top.isPartial ? urls.overview : null };
}

/** Only the way to the page. Versions show this, so that adding a page does not rewrite thousands of them. */
export function trailTo(url: string, wiki: WikiQuestions): Navigation {
  const { trail, previous, next } = wiki.navigationPlace(url) ?? NO_PLACE;
  const levels = trail.map((entry) => ({ entries: [entry], earlierUrl: null, laterUrl: null }));
  return { trail, previous, next, levels, overviewUrl: null };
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
