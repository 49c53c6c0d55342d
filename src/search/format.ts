// The files under search/, as the build writes them and the browser reads them.
import type { SearchDocument } from './document.ts';
import type { Language } from './language.ts';

/** Each file is a script that calls this global function with its URL, version and data, as file:// has no fetch. */
export const RECEIVER = 'wikigenSearchData';

export const searchUrls = {
  manifest: 'search/index.js',
  stemming: 'search/language.js',
  shard: (name: string): string => `search/terms/${name}.js`,
  wordList: (number: number): string => `search/words/${number}.js`,
  bundle: (firstId: number): string => `search/text/${firstId}.js`,
} as const;

/** A file as the manifest knows it. If the file has another version, the two are from different builds. */
export interface VersionedUrl {
  readonly url: string;
  readonly version: string;
}

/** Says which other files there are. Fields that say "encoded" are in the format of postings.ts. */
export interface SearchManifest {
  /** The site's language tag. */
  readonly language: string;
  /** In the order of their keys. */
  readonly shards: readonly { readonly firstKey: string; readonly name: string; readonly version: string }[];
  readonly wordListVersions: readonly string[];
  /** The first id in each bundle, encoded. */
  readonly bundleStarts: string;
  readonly bundleVersions: readonly string[];
  /** For each id, the length of its document as `lengthClassOf` gives it, or 0 if there is none. Encoded. */
  readonly lengths: string;
}

/** A range of keys, each with the documents that have it. */
export interface Shard {
  readonly keys: readonly string[];
  /** An encoded list for each key, with spaces between them. */
  readonly postings: string;
}

/** Folded words without their postings, among which corrections and compounds are sought. */
export type WordList = readonly string[];

/** The documents with a range of ids, which results are shown from and phrases are checked in. */
export type Bundle = readonly { readonly id: number; readonly document: SearchDocument }[];

/** Lengths are rounded to steps of 19%, so that they compress well and an edit seldom changes one. */
const CLASSES_PER_DOUBLING = 4;

export const lengthClassOf = (length: number): number => 1 + Math.round(CLASSES_PER_DOUBLING * Math.log2(1 + length));
export const lengthOf = (lengthClass: number): number => 2 ** ((lengthClass - 1) / CLASSES_PER_DOUBLING);

/** Shorter words have too many neighbours to be corrected. */
export const SHORTEST_CORRECTED = 4;
/** How many letters of a word say which list holds the compounds that it is in. */
export const INNER_LABEL_LENGTH = 3;

/**
 * The labels that a word is listed under. One typo spares either a word's first two letters or its last two.
 * In a language with compounds, every place where an inner word may start gives a label too.
 */
export function labelsOf(word: string, { shortestLead }: Language): string[] {
  const labels = [`^${word.slice(0, 2)}`, `${word.slice(-2)}$`];
  for (let at = shortestLead ?? word.length; at + INNER_LABEL_LENGTH <= word.length; at++) {
    labels.push(word.slice(at, at + INNER_LABEL_LENGTH));
  }
  return labels;
}
