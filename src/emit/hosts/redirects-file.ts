// The `_redirects` and `_headers` files that Cloudflare Pages, Netlify and GitLab Pages read. docs/reference/hosts.md cites each
// host's description of the format and its limits.
import { compareText } from '../../support/collections.ts';
import { ignore, note } from '../../support/problems.ts';
import { stemOf } from '../../wiki/addresses/address.ts';
import { urls } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import {
  type Addresses,
  addressesOf,
  basePathOf,
  CACHE_CONTROL,
  encodePath,
  HEADER_COMMENT,
  locationOf,
  OWN_PATH,
  type Redirect,
} from './addresses.ts';

interface RuleLimits {
  readonly host: string;
  readonly rules: number;
  readonly bytes?: number;
}

/** The most characters in a rule. It is Cloudflare's limit, and is applied to every host. */
const LONGEST_RULE = 1000;
const GITLAB_LIMITS: RuleLimits = { host: 'GitLab Pages', rules: 1000, bytes: 64_000 };

/** The ways in which a rule has to spell a path for a host to match it. */
type Spelling = (path: string) => string[];

/** Cloudflare and Netlify compare with the request as it was sent. Browsers leave these signs as they are, and wikis escape them. */
const asRequested: Spelling = (path) => {
  const escaped = encodePath(path);
  return [...new Set([escaped.replace(/%(?:2[146-9BC]|3[BD]|40)/g, decodeURIComponent), escaped])];
};
/** GitLab compares with the decoded path. A rule has no way to hold a space, and must be a valid URL. */
const asDecoded: Spelling = (path) => (/[\s%?#\p{Cc}]/u.test(path) ? [] : [path]);

export function cloudflareFiles(context: EmitContext): Record<string, string> {
  const all = addressesOf(context);
  // Cloudflare follows a rule even where there is a file, so front matter must not claim one of the site's own.
  const addresses = { ...all, formerPaths: all.formerPaths.filter(({ from }) => !OWN_PATH.test(from)) };
  const base = basePathOf(context.settings);
  const redirects = [...aliasRedirects(addresses), ...addresses.formerFiles, ...oldPathRedirects(addresses, context)];
  const rules = rulesFor(redirects, base, asRequested);
  // It counts every rule after the first one with a splat as dynamic, and allows far fewer of those.
  const lines = [...withinLimits(rules, { host: 'Cloudflare Pages', rules: 2000 }, context), ...contextRules(context)];
  return { _redirects: fileOf(lines), _headers: headersFile(base) };
}

/** GitLab serves a file that exists whatever the rules say, so an alias's own file has to redirect by itself. */
export function gitlabFiles(context: EmitContext): Record<string, string> {
  return { _redirects: fileOf(withinLimits(gitlabRules(addressesOf(context), context), GITLAB_LIMITS, context)) };
}

/** The redirect files for which GitLab gets all its rules. */
export function redirectedByGitlab(context: EmitContext): Set<string> {
  const addresses = addressesOf(context);
  const base = basePathOf(context.settings);
  const kept = new Set(withinLimits(gitlabRules(addresses, context), GITLAB_LIMITS, { ...context, report: ignore }));
  const files = new Set(addresses.formerFiles.map(({ file }) => file));
  for (const redirect of addresses.formerFiles) {
    if (!rulesFor([redirect], base, asDecoded).some((rule) => kept.has(rule))) files.delete(redirect.file);
  }
  return files;
}

function gitlabRules(addresses: Addresses, context: EmitContext): string[] {
  // A file gives way only once it has all its rules, so these are kept together. Rules for other sites may be turned off.
  const within = addresses.formerFiles.filter(({ to }) => !URL.canParse(to) && !to.includes('#'));
  const redirects = [...within.sort((a, b) => compareText(a.file, b.file)), ...oldPathRedirects(addresses, context)];
  return [...contextRules(context), ...rulesFor(redirects, basePathOf(context.settings), asDecoded)];
}

export function netlifyFiles(context: EmitContext): Record<string, string> {
  const addresses = addressesOf(context);
  const base = basePathOf(context.settings);
  // Netlify takes `x/` and `x` for one path, so a rule for the first would hide the page `x.html`.
  const stems = new Set(addresses.pages.map(({ url }) => stemOf(url)));
  const formerFiles = addresses.formerFiles.filter(({ from }) => !from.endsWith('/') || !stems.has(stemOf(from)));
  const rules = [
    ...netlifyQueryRules(context),
    ...contextRules(context),
    ...rulesFor([...aliasRedirects(addresses), ...formerFiles], base, asRequested, '301!'),
    ...rulesFor(oldPathRedirects(addresses, context), base, asRequested).flatMap(withPlusVariant),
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

function aliasRedirects({ aliases, pages }: Addresses): Redirect[] {
  // A page may be the index of a folder that has the alias's name.
  const taken = new Set(pages.map(({ url }) => stemOf(url)));
  return aliases.flatMap(({ from, to }) => {
    const short = from.replace(/\.html$|\/$/, '');
    return (taken.has(short) ? [from] : [from, short]).map((path) => ({ from: path, to }));
  });
}

/** The redirects from addresses that have no file, the most important first. */
function oldPathRedirects(addresses: Addresses, { settings, wiki }: EmitContext): Redirect[] {
  const { names, pages, aliases, formerFiles, formerPaths, stockPages, attachments } = addresses;
  const fromJspwiki = [
    { from: 'wiki/', to: '' },
    ...Array.from(stockPages, ([name, url]) => ({ from: `wiki/${name}`, to: url })),
    ...Array.from(names, ([name, page]) => ({ from: `wiki/${name}`, to: wiki.canonicalUrl(page.url) })),
    ...attachments.map(({ page, name, url }) => ({ from: `attach/${page}/${name}`, to: url })),
  ];
  // These hosts serve `wiki/X.html` for `wiki/X`, and Cloudflare would let a rule hide either.
  const files = [
    ...pages.map(({ url }) => url),
    ...[...aliases, ...formerFiles].map(({ from }) => from),
    ...attachments.map(({ url }) => url),
  ];
  const served = new Set(files.flatMap((url) => [url, withoutEnding(url), url.replace(/index\.html$/, '')]));
  const withoutFiles = formerPaths.flatMap(({ from, to }) => [from, `${from}/`].map((path) => ({ from: path, to })));
  const redirects = [...(settings.site.formerAddresses === 'jspwiki' ? fromJspwiki : []), ...withoutFiles];
  return redirects.filter(({ from }) => !served.has(from));
}

/** A path with `*`, `:` or a dot segment is left to the 404 page, as a host that decodes it would read a pattern. */
function rulesFor(redirects: readonly Redirect[], base: string, spell: Spelling, status = '301'): string[] {
  return redirects
    .filter(({ from }) => !/\*|(?:^|\/)(?::|\.\.?(?:\/|$))/.test(from))
    .flatMap(({ from, to }) => spell(from).map((path) => `${base}${path} ${locationOf(to, base)} ${status}`))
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
    bytes += Buffer.byteLength(rule) + 1;
    return bytes <= (limits.bytes ?? Infinity);
  });
  if (kept.length < rules.length) {
    const message = `The file _redirects holds only ${kept.length} of the site's ${rules.length} redirects, to stay within the limits of ${limits.host}. Redirect files or the 404 page lead readers on from the other old addresses, but crawlers do not follow the 404 page. nginx and Apache have no such limit.`;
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
