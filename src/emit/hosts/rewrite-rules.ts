// The rules by which nginx and Apache work out where an old address leads. They are substitutions, which are applied one
// after another to a single line of text. That line starts as the request's path and query, still percent-encoded:
//
//   /Wiki.jsp?page=My+page&version=3               the request
//   name My+page Wiki &page=My+page&version=3      the name, JSPWiki's action and the query, once they are picked out
//   page My-page Wiki &page=My+page&version=3      the page's slug, once the name is found
//   to /history/My-page/3.html                     the answer, and after another space its query if it has one
//
// A request that does not end as an answer gets the 404 page, whose script also knows loose spellings.
import type { UrlStyle } from '../../config/addresses.ts';
import { chunks } from '../../support/collections.ts';
import { leadsOutside } from '../../wiki/addresses/address.ts';
import { historyUrls } from '../../wiki/history-urls.ts';
import { type Slug, urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import { type Addresses, encodePath, locationOf } from './addresses.ts';

/** A regular expression in PCRE's syntax, and its replacement with `$1` to `$9`. Both are ASCII, and hold no quote. */
export interface RewriteRule {
  readonly pattern: string;
  readonly replacement: string;
}

/** Matches an answer, and captures its path from the site's root. */
export const ANSWER = '^to /(\\S*)$';
/** Matches an answer that has a query, and captures its path and its query. */
export const ANSWER_WITH_QUERY = '^to /(\\S*) (\\S+)$';

/** nginx takes no longer parameter than 4,096 bytes. */
export const LONGEST_RULE = 4000;
/** Names that are their own slug share a rule, since Apache compiles every rule anew for each request. */
const NAMES_IN_A_RULE = 30;
const NUMBER = '([1-9]\\d*)(?:&|$)';

const USUAL_ADDRESS: Readonly<Record<UrlStyle, (slug: Slug) => string>> = {
  wiki: urls.page,
  directory: (slug) => `${slug}/`,
  file: (slug) => `${slug}.html`,
};

const rule = (pattern: string, replacement: string): RewriteRule => ({ pattern, replacement });
const answer = (pattern: string, url: string): RewriteRule => rule(pattern, `to /${url.replace('?', ' ')}`);
/** Looks ahead for a parameter. Addresses that were copied out of HTML often keep their `&amp;`. */
const having = (parameter: string): string => `(?=.*[&;]${parameter})`;

export function rewriteRules(addresses: Addresses, base: string, context: EmitContext): RewriteRule[] {
  const root = `^${base.replaceAll('.', '\\.')}`;
  const rules = [
    ...addresses.formerPaths
      .filter(({ to }) => !leadsOutside(to))
      .map(({ from, to }) => answer(`${root}${encodedPattern(from)}/?(?:\\?.*)?$`, locationOf(to, '/').slice(1))),
    ...requestRules(root, context),
    ...nameRules(addresses),
    ...attachmentRules(addresses),
    ...historyRules(context),
    ...pageRules(addresses, context),
    answer('^file (\\S+) (\\S+) .*', urls.attachment('$1' as Slug, '$2' as Slug)),
  ];
  return rules.filter(({ pattern, replacement }) => pattern.length + replacement.length <= LONGEST_RULE);
}

/** Picks the name, the action and the query out of a request, or answers one that names no page. */
function requestRules(root: string, { settings, theme }: EmitContext): RewriteRule[] {
  // The context path that the wiki once had, such as `JSPWiki/`, is skipped. It is often `wiki/` itself.
  const start = settings.site.formerAddresses === 'jspwiki' ? `${root}(?:[^?]*/)?` : root;
  const session = '(?:;jsessionid=[^?]*)?';
  const queryWithName = '\\?((?:.*[&;])?(?:page|redirect)=([^&]+).*)';
  const pathWithName = `([^?]+?)/?${session}(?:\\?(.*))?$`;
  const search = `${start}Search\\.jsp${session}`;
  return [
    rule(`${start}attach/?${session}${queryWithName}`, 'name $2 attach &$1'),
    rule(`${start}wiki/?${session}${queryWithName}`, 'name $2 Wiki &$1'),
    rule(`${start}(\\w+)\\.jsp${session}${queryWithName}`, 'name $3 $1 &$2'),
    // This comes before the rules for other scripts, as an attachment may be called `example.jsp`.
    rule(`${start}attach/${pathWithName}`, 'name $1 attach &$2'),
    ...(theme.hasScripts
      ? [
          answer(`${search}\\?(?:.*[&;])?query=([^&]+).*`, `${urls.search}?q=$1`),
          answer(`${search}(?:\\?.*)?$`, urls.search),
        ]
      : []),
    answer(`${start}rss\\.(?:jsp|rdf)${session}(?:\\?.*)?$`, settings.site.baseUrl ? urls.feed : urls.changes()),
    answer(`${start}(?:\\w+\\.jsp|wiki/?)${session}(?:\\?.*)?$`, ''),
    rule(`${start}wiki/${pathWithName}`, 'name $1 Wiki &$2'),
    rule(`^name (\\S+) Wiki ${having('do=(\\w+)')}(.*)`, 'name $1 $2 $3'),
  ];
}

/** Finds a page by its name, an alias or its slug. */
function nameRules({ names, pages, stockPages }: Addresses): RewriteRule[] {
  const slugs = new Map([
    ...pages.map(({ slug }) => [slug as string, slug] as const),
    ...Array.from(names, ([name, { slug }]) => [name, slug] as const),
  ]);
  const isPlain = ([name, slug]: [string, Slug]): boolean => name === slug && /^[\w.-]{1,100}$/.test(name);
  const plain = [...slugs].filter(isPlain).map(([name]) => name.replaceAll('.', '\\.'));
  return [
    ...chunks(plain, NAMES_IN_A_RULE).map((some) => rule(`^name (${some.join('|')}) (.*)`, 'page $1 $2')),
    ...[...slugs]
      .filter((entry) => !isPlain(entry))
      .map(([name, slug]) => rule(`^name ${encodedPattern(name)} (.*)`, `page ${encodePath(slug)} $1`)),
    ...Array.from(stockPages, ([name, url]) => answer(`^name ${name} .*`, url)),
  ];
}

/** Answers with a page's own address. One rule serves all pages whose address follows from their slug. */
function pageRules({ pages }: Addresses, { settings, wiki }: EmitContext): RewriteRule[] {
  const usual = USUAL_ADDRESS[settings.addresses.urls];
  const others = pages.filter(({ slug, url }) => wiki.canonicalUrl(url) !== usual(slug));
  return [
    ...others.map(({ slug, url }) =>
      answer(`^page ${encodePath(slug).replaceAll('.', '\\.')} .*`, encodePath(wiki.canonicalUrl(url))),
    ),
    answer('^page (\\S+) .*', usual('$1' as Slug)),
  ];
}

/** Finds an attachment by `Page/file`. The line becomes `file`, the two slugs, the latest version, action and query. */
function attachmentRules({ attachments, names }: Addresses): RewriteRule[] {
  const files = attachments.flatMap(({ page, name, url, version }) => {
    const slug = names.get(page)?.slug;
    const file = url.slice(url.lastIndexOf('/') + 1);
    const replacement = `file ${encodePath(slug ?? '')} ${encodePath(file)} ${version} $1`;
    return slug === undefined ? [] : { byName: `${page}/${name}`, bySlug: `${slug}/${file}`, replacement };
  });
  const replacements = new Map([
    ...files.map(({ bySlug, replacement }) => [bySlug, replacement] as const),
    ...files.map(({ byName, replacement }) => [byName, replacement] as const),
  ]);
  return Array.from(replacements, ([path, replacement]) => rule(`^name ${encodedPattern(path)} (.*)`, replacement));
}

/** Answers the actions that lead to a page's history, a version, or an old version of an attachment. */
function historyRules({ settings, theme }: EmitContext): RewriteRule[] {
  const history = historyUrls(settings);
  if (history === null) return [];
  const page = '^page (\\S+)';
  const slug = '$1' as Slug;
  // The URL builders take numbers, so a number stands in for each reference until the URL is made.
  const withReference = (url: string, reference: string): string => url.replace(/\b0\b/, () => reference);
  const version = withReference(history.version(slug, 0), '$2');
  const oldFile = withReference(urls.oldAttachment(slug, '$2' as Slug, 0), '$3');
  const attachments = `${history.info(slug)}#attachments`;
  // A version's file shows its changes from the one before. Only a carry, as from 9 to 10, is missed here.
  const digits = [...'123456789'].map((digit) => `${digit}&r2=\\g{3}${Number(digit) - 1}`);
  const compare = answer(
    `${page} Diff ${having(`r1=${NUMBER}`)}${having(`r2=${NUMBER}`)}.*`,
    `${urls.compare}?page=$1&from=$3&to=$2`,
  );
  return [
    answer(
      `${page} Diff ${having(`r1=${NUMBER}`)}${having(`r1=(\\d*)(?:${digits.join('|')})(?:&|$)`)}.*`,
      `${version}#diff`,
    ),
    ...(theme.hasScripts ? [compare] : []),
    answer(`${page} Diff ${having(`r1=${NUMBER}`)}.*`, `${version}#diff`),
    answer(`${page} Wiki ${having(`version=${NUMBER}`)}${having('skin=raw')}.*`, `${version}#source`),
    answer(`${page} Wiki ${having(`version=${NUMBER}`)}.*`, version),
    // These need the number of the latest version, which only the 404 page's script can look up.
    ...(theme.hasScripts ? [rule(`^page \\S+ (?:Diff |Wiki ${having('skin=raw')}).*`, 'unknown')] : []),
    answer(`${page} (?:PageInfo|Diff|rss) .*`, history.info(slug)),
    answer(`${page} (?:Upload |attach |Wiki ${having('tab=attach')}).*`, attachments),
    answer('^file (\\S+) \\S+ \\d+ PageInfo .*', attachments),
    rule(`^(file \\S+ \\S+ (\\d+) )\\w+ ${having('version=\\2(?:&|$)')}.*`, '$1'),
    answer(`^file (\\S+) (\\S+) ${having(`version=${NUMBER}`)}.*`, oldFile),
  ];
}

/** Matches a name however it is percent-encoded: in UTF-8 or ISO-8859-1, and with `+` or `%20` for a space. */
function encodedPattern(name: string): string {
  return name.toWellFormed().replace(/[^\w-]/gu, (char) => {
    if (char === '.') return '\\.';
    if (char === ' ') return '(?:\\+|%20)';
    const code = char.codePointAt(0) ?? 0;
    const hex = code.toString(16).toUpperCase().padStart(2, '0');
    if (code < 0x80) return `(?i:\\x${hex}|%${hex})`;
    return `(?i:${encodeURIComponent(char)}${code <= 0xff ? `|%${hex}` : ''})`;
  });
}
