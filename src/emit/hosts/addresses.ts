// What the files of every host have in common: which old addresses there are, and where each leads.

import { posix } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { compareText, remember } from '../../support/collections.ts';
import { WikigenError } from '../../support/problems.ts';
import { splitFragment, stemOf } from '../../wiki/addresses/address.ts';
import { isOwnFileName } from '../../wiki/addresses/file-names.ts';
import { STOCK_PAGES } from '../../wiki/stock-pages.ts';
import { folded, urls } from '../../wiki/urls.ts';
import type { Attachment, Redirect as FormerAddress, PageRef, WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext } from '../emitter.ts';

/** An old address and where it leads. Both are relative to the site's root and not percent-encoded, unless `to` is a web address. */
export interface Redirect {
  readonly from: string;
  readonly to: string;
}

/** One way to ask for the file of a redirect. */
export interface FileRedirect extends Redirect {
  readonly file: string;
}

export interface Addresses {
  /** The page that each name leads to, be it the page's own name or an alias. */
  readonly names: ReadonlyMap<string, PageRef>;
  readonly pages: readonly PageRef[];
  /** A redirect from the file of each alias. The host has to follow it although that file exists. */
  readonly aliases: readonly Redirect[];
  /** The same for the file of each former address, however it is asked for. */
  readonly formerFiles: readonly FileRedirect[];
  /** A redirect from each former address that has no file, without a final slash. */
  readonly formerPaths: readonly Redirect[];
  /** The site's own lists, by the name of the JSPWiki page that they stand in for. */
  readonly stockPages: ReadonlyMap<string, string>;
  /** The attachments that had addresses of their own, which only those of a JSPWiki did. */
  readonly attachments: readonly Attachment[];
}

export const HEADER_COMMENT = '# Written by wikigen. The next build replaces any change that is made here.';

/** Matches the paths of the site's own files. */
export const OWN_PATH =
  /^(?:(?:api\/pages|assets|attach|authors|files|folders|history|search|special|tags)\/|api\/index\.json$|(?:index|404|feed|sitemap[-\d]*)(?:\.\w+)?$)/;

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
  const isInWiki = settings.addresses.urls === 'wiki';
  const pageStems = new Set(pages.map(({ url }) => stemOf(url)));
  const served = new Set([...pageStems, ...aliases.map(({ alias }) => stemOf(alias.url))]);
  const redirects = wiki.redirects();
  return {
    names: new Map([
      ...pages.map((page) => [page.name, page] as const),
      ...aliases.map(({ alias, target }) => [alias.name, target] as const),
    ]),
    pages,
    aliases: aliases.flatMap(({ alias: { url }, target }) =>
      [
        url,
        ...(url.endsWith('/index.html') && !isInWiki && !pageStems.has(stemOf(url)) ? [`${stemOf(url)}/`] : []),
      ].map((from) => ({ from, to: wiki.canonicalUrl(target.url) })),
    ),
    formerFiles: formerFiles(redirects, served, wiki),
    formerPaths: redirects.flatMap(({ link, file, to }) =>
      file === null ? { from: link.replace(/\/$/, ''), to: targetOf(to, wiki) } : [],
    ),
    stockPages: new Map(stockPages),
    attachments: isJspwiki ? wiki.allAttachments() : [],
  };
}

/** The ways to ask for a file, the usual one first. A name without an ending could be that of another file. */
function spellingsOf(link: string, file: string): string[] {
  const stem = stemOf(file);
  const isStemFree = !OWN_PATH.test(stem) && !isOwnFileName(stem);
  const asFolder = file.endsWith('/index.html') ? [`${stem}/`] : [];
  return [...new Set([link, ...asFolder, file, stem])].filter((path) => path !== stem || isStemFree);
}

/** The rules for the redirects that have files. Hosts limit their number, so each one's usual spelling comes first. */
function formerFiles(all: readonly FormerAddress[], served: ReadonlySet<string>, wiki: WikiQuestions): FileRedirect[] {
  const rules = all.flatMap(({ link, file, to }) => {
    if (file === null) return [];
    // Hosts serve a page or an alias at its name without an ending, which a rule must not hide.
    const spellings = spellingsOf(link, file).filter((path) => !served.has(path));
    return spellings.map((from, rank) => ({ from, to: targetOf(to, wiki), file, rank }));
  });
  const byPath = new Map<string, FileRedirect>();
  for (const rule of rules.sort((a, b) => a.rank - b.rank)) remember(byPath, folded(rule.from), () => rule);
  return [...byPath.values()];
}

function targetOf(to: string, wiki: WikiQuestions): string {
  const [url, fragment] = splitFragment(to);
  return wiki.canonicalUrl(url) + fragment;
}

/** A redirect's target as a rule gives it: from the host's root or as a web address, and with no sign of any host's syntax. */
export function locationOf(to: string, base: string): string {
  const escaped = (text: string): string => text.replace(/[^\w.~/?#&=%+-]/gu, encodePath);
  const [path, fragment] = splitFragment(to);
  if (!URL.canParse(path)) return posix.normalize(base + encodePath(path)) + escaped(fragment);
  const { protocol, hostname, port, pathname, search } = new URL(path);
  return `${protocol}//${escaped(hostname)}${port && `:${port}`}${escaped(pathname + search + fragment)}`;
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
