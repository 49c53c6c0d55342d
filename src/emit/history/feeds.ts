import type { RecentChange } from '../../render/theme/models.ts';
import { chunks } from '../../support/collections.ts';
import { isoDate } from '../../support/dates.ts';
import { digest } from '../../support/hash.ts';
import { type Html, html as xml } from '../../support/html.ts';
import { urls } from '../../wiki/urls.ts';
import type { WikiQuestions } from '../../wiki/view.ts';
import type { EmitContext, Emitter, Output } from '../emitter.ts';
import { absoluteUrl } from '../html/head.ts';
import { canonicalOf } from '../pages/canonical.ts';
import { siteTitle } from '../pages/site-title.ts';
import { recentChanges } from './latest-changes.ts';

const FEED_ENTRIES = 50;
/** The most URLs that the sitemap protocol allows in one file. */
const SITEMAP_ENTRIES = 50_000;
const SITEMAP_NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';

function xmlOutput(url: string, root: Html): Output {
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${root.markup}\n`;
  return { url, cacheKey: digest(text), render: () => text };
}

/** The sitemap and the Atom feed, which need absolute addresses. */
export const emitFeeds: Emitter<WikiQuestions> = (wiki, context) => {
  const { baseUrl } = context.settings.site;
  return baseUrl === null ? [] : [...sitemaps(wiki, context, baseUrl), feed(wiki, context, baseUrl)];
};

function sitemaps(wiki: WikiQuestions, context: EmitContext, baseUrl: string): Output[] {
  const byName = new Map(wiki.changes().map((page) => [page.name, page]));
  const entries = wiki
    .pageNames()
    .flatMap((name) => byName.get(name) ?? [])
    .flatMap((page) => {
      const url = canonicalOf(page, context);
      const modified = page.date !== null && xml`<lastmod>${isoDate(page.date)}</lastmod>`;
      return url === null ? [] : xml`<url><loc>${absoluteUrl(baseUrl, url)}</loc>${modified}</url>\n`;
    });
  const urlset = (part: Html[]): Html => xml`<urlset xmlns="${SITEMAP_NAMESPACE}">\n${part}</urlset>`;
  if (entries.length <= SITEMAP_ENTRIES) return [xmlOutput(urls.sitemap, urlset(entries))];
  const parts = chunks(entries, SITEMAP_ENTRIES).map((part, at) => xmlOutput(`sitemap-${at + 1}.xml`, urlset(part)));
  const listed = parts.map(({ url }) => xml`<sitemap><loc>${baseUrl}${url}</loc></sitemap>\n`);
  return [
    xmlOutput(urls.sitemap, xml`<sitemapindex xmlns="${SITEMAP_NAMESPACE}">\n${listed}</sitemapindex>`),
    ...parts,
  ];
}

function feed(wiki: WikiQuestions, context: EmitContext, baseUrl: string): Output {
  const { language } = context.settings.site;
  const title = siteTitle(context);
  // Atom requires a date, so changes without one are left out.
  const changes = recentChanges(context)
    .slice(0, FEED_ENTRIES)
    .filter(({ date }) => date !== null);
  const entry = ({ title, url, version, author, date, note }: RecentChange): Html => xml`<entry>
    <id>${baseUrl}${encodeURI(url)}#version-${version}</id>
    <title>${title}</title>
    <link href="${baseUrl}${encodeURI(wiki.canonicalUrl(url))}"/>
    <updated>${isoDate(date)}</updated>${author !== null && xml`<author><name>${author}</name></author>`}
    <summary>${note ?? context.translate('Version {0}', version)}</summary>
    </entry>\n`;
  return xmlOutput(
    urls.feed,
    xml`<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${language}">
      <id>${baseUrl}</id>
      <title>${title}</title>
      <author><name>${title}</name></author>
      <link href="${baseUrl}"/>
      <link rel="self" href="${baseUrl}${urls.feed}"/>
      <updated>${isoDate(changes[0]?.date ?? wiki.now() ?? 0)}</updated>
      ${changes.map(entry)}</feed>`,
  );
}
