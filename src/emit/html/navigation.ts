import type { Navigation, NavigationLevel } from '../../render/theme/models.ts';
import { windowAround } from '../../wiki/navigation/window.ts';
import { urls } from '../../wiki/urls.ts';
import type { NavigationEntry, NavigationPlace, NavigationWindow, WikiQuestions } from '../../wiki/view.ts';

/** The most entries that one level of the menu shows. If it has more, it shows those around the current page. */
export const LONGEST_LEVEL = 60;
const NO_PLACE: NavigationPlace = { trail: [], previous: null, next: null };

/** The navigation of `file`. `url` is that of the page that the file is about, or else the file's own. */
export function navigationAt(url: string, file: string, wiki: WikiQuestions): Navigation {
  const top = wiki.navigationSection('');
  const place = wiki.navigationPlace(url) ?? NO_PLACE;
  const below = place.trail.flatMap(({ listingUrl }, depth) =>
    listingUrl === null ? [] : levelOf(wiki.navigationSection(listingUrl).entries, place.trail[depth + 1], listingUrl),
  );
  const first = levelOf(top.entries, place.trail[0], urls.index());
  const overviewUrl = top.isPartial ? urls.overview : null;
  const nearby = top.isPartial ? pagesNear(url, file, wiki) : undefined;
  if (!nearby) return { ...place, levels: [first, ...below], overviewUrl };

  const current = nearby.entries.find((entry) => entry.url === url);
  const level = {
    ...levelShowing(nearby, urls.index()),
    entries: [...first.entries, ...nearby.entries],
    earlierIndex: first.entries.length,
  };
  return { ...place, trail: current ? [current] : place.trail, levels: [level, ...below], overviewUrl };
}

/**
 * Of the many pages at a wiki's top, each shows its neighbours, and the front page shows the first. No other file
 * shows any, so that a new page rewrites only a few.
 */
function pagesNear(url: string, file: string, wiki: WikiQuestions): NavigationWindow | undefined {
  if (file === urls.front || file === wiki.frontPage()?.url) return wiki.navigationWindow('');
  return file === url ? wiki.navigationWindow(url) : undefined;
}

function levelOf(
  all: readonly NavigationEntry[],
  open: NavigationEntry | undefined,
  listingUrl: string,
): NavigationLevel {
  if (all.length <= LONGEST_LEVEL) return { entries: all, earlierUrl: null, laterUrl: null };
  return levelShowing(windowAround(all, open ? all.indexOf(open) : 0), listingUrl);
}

function levelShowing({ entries, hasEarlier, hasLater }: NavigationWindow, listingUrl: string): NavigationLevel {
  return { entries, earlierUrl: hasEarlier ? listingUrl : null, laterUrl: hasLater ? listingUrl : null };
}
