import { remember } from '../../support/collections.ts';
import type { SearchDocument } from '../document.ts';
import {
  type Bundle,
  lengthOf,
  type SearchManifest,
  type Shard,
  searchUrls,
  type VersionedUrl,
  type WordList,
} from '../format.ts';
import { hashText } from '../hash.ts';
import { type Term, termOf } from '../keys.ts';
import { type Language, languageOf, NO_STEMMING, type Stemming } from '../language.ts';
import { decodeIds, decodeNumbers } from '../postings.ts';

/**
 * Work that pauses for files: it yields those that it needs, and is resumed with their data. So the same code serves
 * the browser, which has to wait for them, and the Search plugin, which cannot wait.
 */
export type Loading<Value> = Generator<readonly VersionedUrl[], Value, readonly unknown[]>;

export async function runAsync<Value>(
  work: Loading<Value>,
  load: (file: VersionedUrl) => Promise<unknown>,
): Promise<Value> {
  let step = work.next();
  while (!step.done) step = work.next(await Promise.all(step.value.map(load)));
  return step.value;
}

export function runSync<Value>(work: Loading<Value>, load: (file: VersionedUrl) => unknown): Value {
  let step = work.next();
  while (!step.done) step = work.next(step.value.map(load));
  return step.value;
}

export interface LoadedTerm extends Term {
  /** Encoded. */
  readonly postings: string;
}

/** The files of one build of the index. Each is loaded when it is first needed, and then kept. */
export class IndexReader {
  readonly language: Language;
  readonly documentCount: number;
  readonly averageLength: number;
  readonly #manifest: SearchManifest;
  readonly #lengthClasses: readonly number[];
  readonly #bundleStarts: readonly number[];
  readonly #loaded = new Map<string, unknown>();
  readonly #postingsByShard = new Map<string, readonly string[]>();

  constructor(manifest: SearchManifest) {
    this.language = languageOf(manifest.language);
    this.#manifest = manifest;
    this.#lengthClasses = decodeNumbers(manifest.lengths);
    this.#bundleStarts = decodeIds(manifest.bundleStarts);
    const present = this.#lengthClasses.filter((lengthClass) => lengthClass > 0);
    this.documentCount = present.length;
    this.averageLength = present.reduce((sum, lengthClass) => sum + lengthOf(lengthClass), 0) / present.length;
  }

  *load(files: readonly VersionedUrl[]): Loading<void> {
    const missing = [...new Map(files.map((file) => [file.url, file])).values()].filter(
      ({ url }) => !this.#loaded.has(url),
    );
    if (missing.length === 0) return;
    const data = yield missing;
    for (const [at, { url }] of missing.entries()) this.#loaded.set(url, data[at]);
  }

  *stemming(): Loading<Stemming> {
    const { stemmer } = this.language;
    if (stemmer === undefined) return NO_STEMMING;
    yield* this.load([{ url: searchUrls.stemming, version: stemmer }]);
    return this.#loaded.get(searchUrls.stemming) as Stemming;
  }

  lengthClassOf(id: number): number {
    return this.#lengthClasses[id] as number;
  }

  /** The shards with keys that begin with `prefix`, in order. */
  shardsOf(prefix: string): VersionedUrl[] {
    const { shards } = this.#manifest;
    const first = Math.max(
      0,
      shards.findLastIndex(({ firstKey }) => firstKey <= prefix),
    );
    const last = shards.findLastIndex(({ firstKey }) => firstKey <= prefix || firstKey.startsWith(prefix));
    return shards.slice(first, last + 1).map(({ name, version }) => ({ url: searchUrls.shard(name), version }));
  }

  /** The shards with the keys of one folded word. */
  shardsOfWord(folded: string): VersionedUrl[] {
    return [...this.shardsOf(folded).slice(0, 1), ...this.shardsOf(`${folded} `)];
  }

  /** The keys that begin with `prefix` in these shards, which must be loaded. */
  entries(shards: readonly VersionedUrl[], prefix: string): LoadedTerm[] {
    return [...new Set(shards.map(({ url }) => url))].flatMap((url) => {
      const { keys, postings } = this.#loaded.get(url) as Shard;
      const lists = remember(this.#postingsByShard, url, () => postings.split(' '));
      const entries: LoadedTerm[] = [];
      keys.forEach((key, at) => {
        if (key.startsWith(prefix)) entries.push({ postings: lists[at] as string, ...termOf(key) });
      });
      return entries;
    });
  }

  wordListOf(label: string): VersionedUrl {
    const versions = this.#manifest.wordListVersions;
    const number = hashText(label) % versions.length;
    return { url: searchUrls.wordList(number), version: versions[number] as string };
  }

  /** The list must be loaded. */
  words({ url }: VersionedUrl): WordList {
    return this.#loaded.get(url) as WordList;
  }

  *documents(ids: readonly number[]): Loading<SearchDocument[]> {
    const bundles = ids.map((id): VersionedUrl => {
      const at = this.#bundleStarts.findLastIndex((start) => start <= id);
      return {
        url: searchUrls.bundle(this.#bundleStarts[at] as number),
        version: this.#manifest.bundleVersions[at] as string,
      };
    });
    yield* this.load(bundles);
    return bundles.map(({ url }, at) => {
      const bundle = this.#loaded.get(url) as Bundle;
      return bundle.find(({ id }) => id === ids[at])?.document as SearchDocument;
    });
  }
}
