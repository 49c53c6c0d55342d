import { compareText } from '../support/collections.ts';
import { assignSlugs, type Slug, slugOf } from './urls.ts';

/** How an attachment is published so that it cannot run as a part of the site. */
export type Guard = 'none' | 'rename' | 'wrap';

/** What a browser shows as a document with scripts, what a page could load as a script, and what a server might run. */
const ACTIVE =
  /\.(?:[xsp]?html?|xht|hta|mht(?:ml)?|svgz|xml|xsl[t]?|xsd|xul|rdf|rss|atom|opml|wsdl|mml|mathml|xslfo|dtd|owl|gpx|kml|xspf|smil?|xaml|[cm]?js|wasm|swf|php\d?|phar|jsp[xf]?|as[ph]x?|cgi|cfm|pl|py)(?:\.|$)/i;

export function guardFor(name: string, isTrusted: boolean): Guard {
  if (isTrusted) return 'none';
  const slug = slugOf(name);
  // Without an extension, a host may leave the browser to guess the type from the content.
  if (ACTIVE.test(slug) || !slug.includes('.')) return 'rename';
  return /\.svg$/i.test(slug) ? 'wrap' : 'none';
}

/** The file name in the site of each attachment of one page. */
export function attachmentSlugs(names: readonly string[], isTrusted: boolean): Map<string, Slug> {
  return assignSlugs([...names].sort(compareText), (name) => {
    if (guardFor(name, isTrusted) !== 'rename') return slugOf(name);
    // Apache heeds every extension in a name, not just the last, so no dot may stay.
    return `${slugOf(name).replaceAll('.', '_')}.${/\.(?:svgz|wasm|swf|phar)$|^[^.]*$/i.test(name) ? 'bin' : 'txt'}`;
  });
}
