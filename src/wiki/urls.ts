import { suffixFor } from '../support/hash.ts';

declare const brand: unique symbol;

/** A name made fit for a file and a URL. It needs no encoding in either. */
export type Slug = string & { readonly [brand]: 'Slug' };

const SPELLED_OUT: Readonly<Record<string, string>> = { '+': '-plus-', '&': '-and-', '#': '-sharp-', "'": '' };
export const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\.|$)/i;
const LONGEST_SLUG_BYTES = 100;

/** The readable slug that a name gets unless another name has it. */
export function slugOf(name: string): Slug {
  const slug = name
    .normalize('NFC')
    .replace(/[+&#']/g, (char) => SPELLED_OUT[char] ?? '')
    .replace(/[^\p{L}\p{M}\p{N}._]+/gu, '-')
    // Hosts hide names that start with a dot or an underscore, and Windows drops a final dot.
    .replace(/^[._-]+|(?<![.-])[.-]+$/g, '')
    .replace(WINDOWS_DEVICE, '$&_');
  if (slug === '') return suffixFor(name) as Slug;
  return (Buffer.byteLength(slug) > LONGEST_SLUG_BYTES ? withSuffix(shorten(slug), name) : slug) as Slug;
}

function shorten(slug: string): string {
  const { read } = new TextEncoder().encodeInto(slug, new Uint8Array(LONGEST_SLUG_BYTES - 20));
  return slug.slice(0, read) + (/\.\w{1,8}$/.exec(slug)?.[0] ?? '');
}

/** The suffix goes before an extension, so that a file keeps its type. */
function withSuffix(slug: string, name: string): string {
  return slug.replace(/(?:\.\w{1,8})?$/, (extension) => `~${suffixFor(name)}${extension}`);
}

/**
 * Gives each name a slug that is unique even ignoring case. Earlier names choose first, and the suffix that a later
 * one gets depends on its name alone, so URLs stay put as the wiki grows.
 */
export function assignSlugs(
  names: readonly string[],
  preferred: (name: string) => string = slugOf,
  isReserved: (slug: Slug) => boolean = () => false,
): Map<string, Slug> {
  const slugs = new Map<string, Slug>();
  const taken = new Set<string>();
  for (const name of names) {
    let slug = preferred(name);
    while (taken.has(folded(slug)) || isReserved(slug as Slug)) slug = withSuffix(slug, name);
    taken.add(folded(slug));
    slugs.set(name, slug as Slug);
  }
  return slugs;
}

/** Slugs that are the same in this form would be one file on a disk that ignores case. */
export function folded(slug: string): string {
  return slug.toLowerCase().toUpperCase();
}

const paged = (name: string, number: number): string => `special/${name}${number > 1 ? `-${number}` : ''}.html`;

/** Where everything is, relative to the site's root. */
export const urls = {
  front: 'index.html',
  /** Where a page is by default. With another value of `urls`, only the wiki knows. */
  page: (slug: Slug): string => `wiki/${slug}.html`,
  info: (slug: Slug): string => `history/${slug}/index.html`,
  version: (slug: Slug, version: number): string => `history/${slug}/${version}.html`,
  blame: (slug: Slug): string => `history/${slug}/lines.html`,
  attachment: (slug: Slug, file: Slug): string => `attach/${slug}/${file}`,
  oldAttachment: (slug: Slug, file: Slug, version: number): string => `history/${slug}/files/${version}/${file}`,
  author: (slug: Slug, number = 1): string => `authors/${slug}${number > 1 ? `~${number}` : ''}.html`,
  file: (slug: Slug): string => `files/${slug}`,
  folder: (slug: Slug): string => `folders/${slug}.html`,
  tag: (slug: Slug): string => `tags/${slug}.html`,
  index: (number = 1): string => paged('pages', number),
  changes: (number = 1): string => paged('changes', number),
  authors: (number = 1): string => paged('authors', number),
  wanted: (number = 1): string => paged('wanted', number),
  orphans: (number = 1): string => paged('orphans', number),
  overview: 'special/overview.html',
  tags: 'special/tags.html',
  search: 'special/search.html',
  compare: 'special/compare.html',
  whatChanged: 'special/what-changed.html',
  releases: 'special/releases.html',
  releasedText: (slug: Slug, id: string): string => `special/released/${slug}-${id}.html`,
  notFound: '404.html',
  sitemap: 'sitemap.xml',
  feed: 'feed.xml',
  apiIndex: 'api/index.json',
  api: (slug: Slug): string => `api/pages/${slug}.json`,
  asset: (file: string): string => `assets/${file}`,
} as const;

/** The way from a file back to the site's root, such as `../../`. */
export function rootOf(url: string): string {
  let root = '';
  for (let at = url.indexOf('/'); at >= 0; at = url.indexOf('/', at + 1)) root += '../';
  return root;
}
