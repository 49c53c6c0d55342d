// The files under search/, as the build writes them and the browser reads them.

/** Each file is a script that calls this global function with its URL and its data, because file:// has no fetch. */
export const RECEIVER = 'wikigenSearchData';

export function dataScript(url: string, data: unknown): string {
  return `${RECEIVER}(${JSON.stringify(url)},${JSON.stringify(data)})\n`;
}

export const searchUrls = {
  manifest: 'search/index.js',
  shard: (name: string): string => `search/terms/${name}.js`,
  pages: (block: number): string => `search/pages/${block}.js`,
  spelling: (bucket: number): string => `search/spelling/${bucket}.js`,
  excerpt: (slug: string): string => `search/text/${slug}.js`,
} as const;

export const FIELDS = ['title', 'aliases', 'headings', 'text'] as const;
export const FIELD = { title: 0, aliases: 1, headings: 2, text: 3 } as const;

/**
 * A shard's keys are terms. Those of titles and aliases have a mark in front, which sorts them into a few shards of
 * their own, so that even one letter finds titles cheaply.
 */
export const NAME_MARK = '^';
/** Stands before a whole title or alias. */
export const WHOLE_NAME_MARK = '=';

export interface Manifest {
  /** The first key and the file name of each shard, in order. */
  readonly shards: readonly (readonly [firstKey: string, name: string])[];
  readonly spellingBuckets: number;
  /** Numbers: the gap from each page's id to the next. */
  readonly ids: string;
  /** Numbers, for each field: how many different terms each page has there. */
  readonly lengths: readonly string[];
}

/** Keys in order, and their lists of postings with a space between one list and the next. */
export type Shard = readonly [keys: readonly string[], postings: string];

/** Page ids are sparse, so a block holds between an eighth and a quarter as many pages. */
export const IDS_PER_BLOCK = 2048;

/** A page's slug is left out where it is the title. */
export type PageRow = readonly [id: number, title: string, slug?: string, aliases?: readonly string[]];

/** Words by rank. The higher the rank, the likelier that a word is the one that was meant. */
export type Spellings = readonly (readonly string[])[];

/** Shorter words have too many neighbours to be corrected. */
export const SHORTEST_CORRECTED = 4;

/** One typo spares either the first two letters of a word or its last two, so a word is filed under both. */
export function spellingBucket(word: string, end: 'first' | 'last', buckets: number): number {
  const at = end === 'first' ? 0 : word.length - 2;
  const pair = word.charCodeAt(at) * 0x10001 + word.charCodeAt(at + 1) * 2 + (end === 'first' ? 0 : 1);
  return (Math.imul(pair, 0x9e3779b1) >>> 16) % buckets;
}

/** The text from one heading to the next. Text before the first heading has an empty `id` and `heading`. */
export interface Section {
  readonly id: string;
  readonly heading: string;
  readonly text: string;
}
