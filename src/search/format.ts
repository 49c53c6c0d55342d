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
/** Follows a whole title or alias, whose key thus lies near that of its first word, and often in the same shard. */
export const WHOLE_NAME_MARK = ' ';

/** The word that a key stands for. A whole name is none. */
export function wordOf(key: string): string {
  if (key.endsWith(WHOLE_NAME_MARK)) return '';
  return key.startsWith(NAME_MARK) ? key.slice(NAME_MARK.length) : key;
}

export interface Manifest {
  /** The first key and the file name of each shard, in order. */
  readonly shards: readonly (readonly [firstKey: string, name: string])[];
  /** A power of two. */
  readonly spellingBuckets: number;
  /** The pages' ids, encoded. */
  readonly ids: string;
  /** Encoded numbers, for each field: how many different terms each page has there. */
  readonly lengths: readonly string[];
}

/** Keys in order, and their lists of postings with a space between one list and the next. */
export type Shard = readonly [keys: readonly string[], postings: string];

/** Gives what `dataScript` would, without looking through the postings for something to escape. */
export function shardScript(url: string, [keys, postings]: Shard): string {
  return `${RECEIVER}(${JSON.stringify(url)},[${JSON.stringify(keys)},"${postings}"])\n`;
}

/** Page ids are sparse, so a block holds at most a quarter as many pages. Large blocks spare later queries a request. */
export const IDS_PER_BLOCK = 32_768;

/** A title alone is its own slug. */
export type PageRow = string | readonly [title: string, slug: string, ...aliases: string[]];

/** Encoded ids, and a row for each. */
export type PageBlock = readonly [ids: string, rows: readonly PageRow[]];

/** Words by rank. The higher the rank, the likelier that a word is the one that was meant. */
export type Spellings = readonly (readonly string[])[];

/** Shorter words have too many neighbours to be corrected. */
export const SHORTEST_CORRECTED = 4;

/**
 * One typo spares either the first two letters of a word or its last two, so a word is filed under both. This gives a
 * hash of each in 15 bits, or 0 for a word too short to be the correction of any.
 */
export function endsOf(word: string): number {
  if (word.length < SHORTEST_CORRECTED - 1) return 0;
  const hashAt = (at: number, salt: number): number =>
    Math.imul(word.charCodeAt(at) * 0x10001 + word.charCodeAt(at + 1) * 2 + salt, 0x9e3779b1) >>> 17;
  return (hashAt(0, 0) << 16) | hashAt(word.length - 2, 1) || 1;
}

export const bucketOfStart = (ends: number, buckets: number): number => (ends >>> 16) & (buckets - 1);
export const bucketOfEnd = (ends: number, buckets: number): number => ends & 0xffff & (buckets - 1);

/** The text from one heading to the next. Text before the first heading has an empty `id` and `heading`. */
export interface Section {
  readonly id: string;
  readonly heading: string;
  readonly text: string;
}
