import { siteUrl } from '../../site/shared/site.ts';

/** The same for all the ways in which hosts spell a page's address. */
export function pageKey(address: string): string {
  return new URL(address).pathname.replace(/(?:\/index)?(?:\.html)?\/?$/, '');
}

/** The same for a URL that is relative to the site's root. */
export function pageKeyOf(url: string): string {
  return pageKey(siteUrl(url));
}
