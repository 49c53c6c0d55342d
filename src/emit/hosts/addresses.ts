// What the files of every host have in common: which old addresses there are, and where each leads.

import type { Settings } from '../../config/settings.ts';
import { compareText } from '../../support/collections.ts';
import { decodeIfValid } from '../../support/percent-escapes.ts';
import { WikigenError } from '../../support/problems.ts';
import { STOCK_PAGES } from '../../wiki/stock-pages.ts';
import { urls } from '../../wiki/urls.ts';
import type { Attachment, PageRef, WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext } from '../emitter.ts';

/** An old address and where it leads. Both are relative to the site's root, and not percent-encoded. */
export interface Redirect {
  readonly from: string;
  readonly to: string;
}

export interface Addresses {
  /** The page that each name leads to, be it the page's own name or an alias. */
  readonly names: ReadonlyMap<string, PageRef>;
  readonly pages: readonly PageRef[];
  /** A redirect from the file of each alias. The host has to follow it although that file exists. */
  readonly aliases: readonly Redirect[];
  /** A redirect from each address that a page lists in its front matter, without a final slash. */
  readonly formerPaths: readonly Redirect[];
  /** The site's own lists, by the name of the JSPWiki page that they stand in for. */
  readonly stockPages: ReadonlyMap<string, string>;
  /** The attachments that had addresses of their own, which only those of a JSPWiki did. */
  readonly attachments: readonly Attachment[];
}

export const HEADER_COMMENT = '# Written by wikigen. The next build replaces any change that is made here.';

/** How long browsers may keep files. No name has a hash in it, so assets are kept briefly and the rest is revalidated. */
export const CACHE_CONTROL = { assets: 'public, max-age=600', other: 'no-cache' } as const;

export function addressesOf({ wiki, settings, theme }: EmitContext): Addresses {
  const byName = (a: { name: string }, b: { name: string }): number => compareText(a.name, b.name);
  const pages = wiki.changes().toSorted(byName);
  const aliases = wiki.allAliases().flatMap((alias) => {
    const target = wiki.named(alias.target);
    return target ? { alias, target } : [];
  });
  const isJspwiki = settings.site.formerAddresses === 'jspwiki';
  const stockPages = [...STOCK_PAGES].filter(
    ([name, url]) => isJspwiki && !wiki.resolve(name) && (theme.hasScripts || url !== urls.search),
  );
  return {
    names: new Map([
      ...pages.map((page) => [page.name, page] as const),
      ...aliases.map(({ alias, target }) => [alias.name, target] as const),
    ]),
    pages,
    aliases: aliases.map(({ alias, target }) => ({ from: alias.url, to: target.url })),
    formerPaths: isJspwiki ? [] : formerPaths(pages, wiki),
    stockPages: new Map(stockPages),
    attachments: isJspwiki ? wiki.allAttachments() : [],
  };
}

/** The redirects that front matter asks for. If two pages list one address, it leads to the first. */
function formerPaths(pages: readonly PageRef[], wiki: WikiQuestions): Redirect[] {
  const targets = new Map<string, string>();
  for (const { name, url } of pages) {
    for (const written of wiki.placement(name).redirects) {
      const path = decodeIfValid(written).replace(/^\/+|\/+$/g, '');
      if (path !== '' && !path.includes('://') && !targets.has(path)) targets.set(path, url);
    }
  }
  return Array.from(targets, ([from, to]) => ({ from, to }));
}

/** The site's path on its host, such as `/` or `/handbook/`. It needs no escaping in any host's files. */
export function basePathOf({ site }: Settings): string {
  const path = site.baseUrl === null ? '/' : new URL(site.baseUrl).pathname;
  if (/^[\w.~/-]+$/.test(path)) return path;
  const message = `With --target, the path of the base URL may hold only ASCII letters, digits and . _ ~ - but it is "${path}". Change it, or leave --target out.`;
  throw new WikigenError('bad-configuration', null, message);
}

/** Percent-encodes all but ASCII letters, digits, `/` and `. _ ~ -`, so that no name can pass for a host's syntax. */
export function encodePath(path: string): string {
  return encodeURIComponent(path.toWellFormed())
    .replaceAll('%2F', '/')
    .replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}
