import { lazyPackage } from '../support/lazy.ts';
import { searchUrls, type VersionedUrl } from './format.ts';
import type { Publication } from './indexing/search-index.ts';
import type { Stemming } from './language.ts';
import { IndexReader, runSync } from './searching/reader.ts';
import { search } from './searching/search.ts';

export interface ScoredUrl {
  readonly url: string;
  /** From 1 to 100. */
  readonly score: number;
}

/** Searches an index that is in memory with the browser's own code. The function gives every match, best first. */
export function localSearch({ manifest, files, urlOf }: Publication): (query: string) => ScoredUrl[] {
  const reader = new IndexReader(manifest);
  const byUrl = new Map(files.map((file) => [file.url, file]));
  const load = ({ url, version }: VersionedUrl): unknown =>
    url === searchUrls.stemming
      ? loadStemming(version)
      : JSON.parse(Buffer.concat(byUrl.get(url)?.json() ?? []).toString());

  return (query) => {
    const hits = runSync(runSync(search(query, reader), load).hits(), load);
    const best = hits[0]?.score || 1;
    // BM25 is not all that decides the order, and a list in which the scores rise would look wrong.
    let ceiling = 100;
    return hits.map(({ id, score }) => {
      ceiling = Math.min(ceiling, Math.max(1, Math.round((100 * score) / best)));
      return { url: urlOf(id), score: ceiling };
    });
  };
}

/** What scripts/compile.mjs puts into the browser's script for a language. */
export function loadStemming(stemmer: string): Stemming {
  return {
    stem: lazyPackage<{ stemmer: Stemming['stem'] }>(`@orama/stemmers/${stemmer}`)().stemmer,
    stopWords: lazyPackage<{ stopwords: string[] }>(`@orama/stopwords/${stemmer}`)().stopwords,
  };
}
