import { urls } from '../../wiki/urls.ts';
import type { PageRef } from '../../wiki/view.ts';
import type { EmitContext } from '../emitter.ts';

/** The address that search engines should list for a page. Null for one that serves as the 404 page. */
export function canonicalOf(
  { name, url }: Pick<PageRef, 'name' | 'url'>,
  { settings, wiki }: EmitContext,
): string | null {
  if (url === urls.notFound) return null;
  // Without a base URL no address is written, so nothing need be asked.
  if (settings.site.baseUrl === null) return url;
  const { urls: style, formerSite } = settings.addresses;
  const keepsFormerAddress = style !== 'wiki' && formerSite !== null;
  return !keepsFormerAddress && wiki.frontPage()?.name === name ? urls.front : wiki.canonicalUrl(url);
}
