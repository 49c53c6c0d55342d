// The `_redirects` and `_headers` files that Cloudflare Pages, Netlify and GitLab Pages read. docs/reference/hosts.md cites each
// host's description of the format and its limits.
import { note } from '../../support/problems.ts';
import { urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import {
  type Addresses,
  addressesOf,
  basePathOf,
  CACHE_CONTROL,
  encodePath,
  HEADER_COMMENT,
  type Redirect,
} from './addresses.ts';

interface RuleLimits {
  readonly host: string;
  readonly rules: number;
  readonly bytes?: number;
}

/** The most characters in a rule. It is Cloudflare's limit, and is applied to every host. */
const LONGEST_RULE = 1000;
/** Matches the paths of the site's files, apart from its pages. */
const OWN_PATH =
  /^(?:(?:api|assets|attach|authors|files|history|search|special|tags)\/|(?:index|404|feed|sitemap[-\d]*)(?:\.\w+)?$)/;

export function cloudflareFiles(context: EmitContext): Record<string, string> {
  const all = addressesOf(context);
  // Cloudflare follows a rule even where there is a file, so front matter must not claim one of the site's own.
  const addresses = { ...all, formerPaths: all.formerPaths.filter(({ from }) => !OWN_PATH.test(from)) };
  const base = basePathOf(context.settings);
  const rules = rulesFor([...aliasRedirects(addresses), ...oldPathRedirects(addresses, context)], base);
  // It counts every rule after the first one with a splat as dynamic, and allows far fewer of those.
  const lines = [...withinLimits(rules, { host: 'Cloudflare Pages', rules: 2000 }, context), ...contextRules(context)];
  return { _redirects: fileOf(lines), _headers: headersFile(base) };
}

/** GitLab serves a file that exists whatever the rules say, so an alias's own file has to redirect by itself. */
export function gitlabFiles(context: EmitContext): Record<string, string> {
  const rules = rulesFor(oldPathRedirects(addressesOf(context), context), basePathOf(context.settings));
  const limits = { host: 'GitLab Pages', rules: 1000, bytes: 64_000 };
  return { _redirects: fileOf(withinLimits([...contextRules(context), ...rules], limits, context)) };
}

export function netlifyFiles(context: EmitContext): Record<string, string> {
  const addresses = addressesOf(context);
  const base = basePathOf(context.settings);
  const rules = [
    ...netlifyQueryRules(context),
    ...contextRules(context),
    ...rulesFor(aliasRedirects(addresses), base, '301!'),
    ...rulesFor(oldPathRedirects(addresses, context), base).flatMap(withPlusVariant),
    ...addresses.attachments.map(
      ({ page, name, url }) => `${base}attach/${formEncoded(`${page}/${name}`)} ${base}${encodePath(url)} 301`,
    ),
  ];
  return {
    _redirects: fileOf(withinLimits(rules, { host: 'Netlify', rules: 10_000 }, context)),
    _headers: headersFile(base),
  };
}

const withoutEnding = (url: string): string => url.replace(/\.html$/, '');

function aliasRedirects({ aliases }: Addresses): Redirect[] {
  return aliases.flatMap(({ from, to }) => [from, withoutEnding(from)].map((path) => ({ from: path, to })));
}

/** The redirects from addresses that have no file, the most important first. */
function oldPathRedirects(addresses: Addresses, { settings }: EmitContext): Redirect[] {
  const { names, pages, aliases, formerPaths, stockPages, attachments } = addresses;
  const fromJspwiki = [
    { from: 'wiki/', to: '' },
    ...Array.from(stockPages, ([name, url]) => ({ from: `wiki/${name}`, to: url })),
    ...Array.from(names, ([name, page]) => ({ from: `wiki/${name}`, to: page.url })),
    ...attachments.map(({ page, name, url }) => ({ from: `attach/${page}/${name}`, to: url })),
  ];
  // These hosts serve `wiki/X.html` for `wiki/X`, and Cloudflare would let a rule hide either.
  const files = [
    ...pages.map(({ url }) => url),
    ...aliases.map(({ from }) => from),
    ...attachments.map(({ url }) => url),
  ];
  const served = new Set(files.flatMap((url) => [url, withoutEnding(url)]));
  const fromFrontMatter = formerPaths.flatMap(({ from, to }) => [from, `${from}/`].map((path) => ({ from: path, to })));
  const redirects = settings.site.formerAddresses === 'jspwiki' ? fromJspwiki : fromFrontMatter;
  return redirects.filter(({ from }) => !served.has(from));
}

/** A path with `*`, `:` or a dot segment is left to the 404 page, as a host that decodes it would read a pattern. */
function rulesFor(redirects: readonly Redirect[], base: string, status = '301'): string[] {
  return redirects
    .filter(({ from }) => !/\*|(?:^|\/)(?::|\.\.?(?:\/|$))/.test(from))
    .map(({ from, to }) => `${base}${encodePath(from)} ${base}${encodePath(to)} ${status}`)
    .filter((rule) => rule.length <= LONGEST_RULE);
}

/** The paths below this site's that the wiki once had, such as `/JSPWiki/`. */
function formerContexts({ settings }: EmitContext): string[] {
  const base = basePathOf(settings);
  const paths = settings.links.formerUrls.map((url) => new URL(url).pathname);
  return [...new Set(paths)].filter((path) => path !== base && path.startsWith(base) && /^[\w.~/-]+$/.test(path));
}

function contextRules(context: EmitContext): string[] {
  const base = basePathOf(context.settings);
  return formerContexts(context).flatMap((former) =>
    ['wiki', 'attach'].map((folder) => `${former}${folder}/* ${base}${folder}/:splat 301`),
  );
}

/**
 * Only Netlify can match a query. Its rules lead to the short address of the name, from which another rule leads on if
 * the name is not the slug. It cannot find the slug for a version or a tab, so those go to the 404 page's script.
 */
function netlifyQueryRules(context: EmitContext): string[] {
  if (context.settings.site.formerAddresses !== 'jspwiki') return [];
  const base = basePathOf(context.settings);
  const views = context.theme.hasScripts ? ['version', 'skin', 'tab'] : [];
  return [base, ...formerContexts(context)].flatMap((from) => [
    ...['Wiki.jsp', 'attach'].flatMap((path) =>
      views.map((view) => `${from}${path} page=:page ${view}=:${view} ${base}${urls.notFound} 404`),
    ),
    ...['Wiki', 'Edit', 'Comment'].map((action) => `${from}${action}.jsp page=:page ${base}wiki/:page 301`),
    `${from}attach page=:page ${base}attach/:page 301`,
    `${from}Wiki.jsp ${base} 301`,
  ]);
}

/** How Netlify writes a name that it moves from the query to the path. */
function formEncoded(name: string): string {
  return encodePath(name).replaceAll('/', '%2F').replaceAll('%20', '+');
}

/** The rule, and if it has a space also a copy with the `+` that Netlify puts in its place. */
function withPlusVariant(rule: string): string[] {
  return rule.includes('%20') ? [rule, rule.replaceAll('%20', '+')] : [rule];
}

function withinLimits(rules: readonly string[], limits: RuleLimits, { report }: EmitContext): string[] {
  let bytes = HEADER_COMMENT.length + 1;
  const kept = rules.slice(0, limits.rules).filter((rule) => {
    bytes += rule.length + 1;
    return bytes <= (limits.bytes ?? Infinity);
  });
  if (kept.length < rules.length) {
    const message = `The file _redirects holds only ${kept.length} of the site's ${rules.length} redirects, to stay within the limits of ${limits.host}. The 404 page leads readers on from the other old addresses, but crawlers do not follow it. nginx and Apache have no such limit.`;
    report(note('redirect-limit', null, message));
  }
  return kept;
}

/** The `_headers` file. Only assets get a cache header, since Cloudflare and Netlify revalidate files by default. */
function headersFile(base: string): string {
  return fileOf([
    `${base}*`,
    '  X-Content-Type-Options: nosniff',
    `${base}${urls.asset('*')}`,
    `  Cache-Control: ${CACHE_CONTROL.assets}`,
  ]);
}

function fileOf(lines: readonly string[]): string {
  return `${[HEADER_COMMENT, ...lines].join('\n')}\n`;
}
