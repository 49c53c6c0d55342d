import type { Settings } from '../config/settings.ts';
import { remember } from '../support/collections.ts';
import { compactUrls } from './compact-urls.ts';
import { type Slug, slugOf, urls } from './urls.ts';

/** Where the views of history are. In the compact format these addresses have a query, so they are not file names. */
export type HistoryUrls = Pick<typeof urls, 'info' | 'version' | 'blame' | 'author'>;

const authorSlugs = new Map<string, Slug>();

/** Null on a site without history. */
export function historyUrls({ history, historyFormat }: Settings): HistoryUrls | null {
  if (history === 'none') return null;
  return historyFormat === 'compact' ? compactUrls : urls;
}

/** Whether the build writes a file for each version, list of versions and line view. */
export function hasHistoryFiles({ history, historyFormat }: Settings): boolean {
  return history !== 'none' && historyFormat === 'full';
}

/**
 * Depends on the name alone, so that a page's history need not know who else has written in the wiki. Names that differ
 * only in case or punctuation share a slug, and so a page.
 */
export function authorSlug(name: string): Slug {
  return remember(authorSlugs, name, () => slugOf(name.toLowerCase().toUpperCase().toLowerCase()));
}

/** Null for an unknown author, and on a site without history. */
export function authorUrl(name: string | null, settings: Settings): string | null {
  return name === null ? null : (historyUrls(settings)?.author(authorSlug(name)) ?? null);
}
