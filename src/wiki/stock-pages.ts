// Browsers run this too.

/** What stands in for each of JSPWiki's stock pages, in a wiki that has no page of that name. */
export const STOCK_PAGES: ReadonlyMap<string, string> = new Map([
  ['RecentChanges', 'special/changes.html'],
  ['FullRecentChanges', 'special/changes.html'],
  ['PageIndex', 'special/pages.html'],
  ['UndefinedPages', 'special/wanted.html'],
  ['UnusedPages', 'special/orphans.html'],
  ['Search', 'special/search.html'],
  ['FindPage', 'special/search.html'],
]);
