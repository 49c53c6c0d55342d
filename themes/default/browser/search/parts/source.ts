// Loads the index's files for the code in src/search/searching/.
import { RECEIVER, type SearchManifest, searchUrls, type VersionedUrl } from '../../../../../src/search/format.ts';
import type { Answer } from '../../../../../src/search/searching/answer.ts';
import { IndexReader, type Loading, runAsync } from '../../../../../src/search/searching/reader.ts';
import type { Result } from '../../../../../src/search/searching/result.ts';
import { search } from '../../../../../src/search/searching/search.ts';
import { remember } from '../../../../../src/support/collections.ts';
import { loadScript } from '../../site/shared/site.ts';

/** The first results of a query. */
export interface Listing {
  readonly query: string;
  readonly results: readonly Result[];
  /** How many documents are known to match, and how many more have a phrase's words and are yet to be checked. */
  readonly total: number;
  readonly unchecked: number;
}

const received = new Map<string, { version: string; data: unknown }>();
Object.assign(window, {
  [RECEIVER]: (url: string, version: string, data: unknown) => received.set(url, { version, data }),
});

/** One build of the index. */
class LoadedIndex {
  /** Added to every address, to get past the browser's cache. */
  readonly #cacheBuster: string;
  readonly #requests = new Map<string, Promise<unknown>>();
  readonly #reader: Promise<IndexReader>;
  #last: { readonly query: string; readonly answer: Answer } | undefined;

  constructor(cacheBuster: string) {
    this.#cacheBuster = cacheBuster;
    this.#reader = this.#load({ url: searchUrls.manifest, version: '' }).then(
      (manifest) => new IndexReader(manifest as SearchManifest),
    );
  }

  async prepare(): Promise<void> {
    await this.#run((await this.#reader).stemming());
  }

  async list(query: string, count: number): Promise<Listing> {
    const answer = this.#last?.query === query ? this.#last.answer : await this.#run(search(query, await this.#reader));
    this.#last = { query, answer };
    const results = await this.#run(answer.results(count));
    return { query, results, total: answer.total, unchecked: answer.unchecked };
  }

  #run<Value>(work: Loading<Value>): Promise<Value> {
    return runAsync(work, (file) => this.#load(file));
  }

  #load({ url, version }: VersionedUrl): Promise<unknown> {
    return remember(this.#requests, url, async () => {
      await loadScript(version + this.#cacheBuster === '' ? url : `${url}?v=${version}${this.#cacheBuster}`);
      // Some hosts answer for a missing file with a page of their own.
      const file = received.get(url);
      if (!file || (version !== '' && file.version !== version)) throw new Error(`${url} is not part of this index.`);
      return file.data;
    });
  }
}

let index = new LoadedIndex('');
// A failure here is dealt with when a query meets it again.
index.prepare().catch(() => undefined);

/** If a file is gone or is another build's, the site was deployed since its manifest was cached, so that is loaded afresh. */
export async function listResults(query: string, count: number): Promise<Listing> {
  try {
    return await index.list(query, count);
  } catch {
    index = new LoadedIndex(`.${Date.now()}`);
    return index.list(query, count);
  }
}
