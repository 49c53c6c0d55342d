import type { EmitContext, Output } from '../emit/emitter.ts';
import { titleOf } from '../emit/titles.ts';
import type { Postings } from '../search/counter.ts';
import { SearchIndex } from '../search/index.ts';
import { SourceChanged } from '../support/problems.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { Cache } from './incremental/cache.ts';

/** Merges the words that the threads have counted into the search index, and names the index's files. */
export class SearchStep {
  readonly #cache: Cache | null;
  /** Of the index in the cache, which is read only when a page has changed. */
  #savedChecksum: number | null;
  #index: SearchIndex | undefined;

  constructor(cache: Cache | null, savedChecksum: number | null) {
    this.#cache = cache;
    this.#savedChecksum = savedChecksum;
  }

  add(postings: Postings): void {
    if (postings.names.length > 0) this.#open().add(postings);
  }

  outputs(wiki: Wiki, context: EmitContext): Output[] {
    if (!context.theme.hasScripts) return [];
    const index = this.#open();
    index.setPages(
      Array.from(wiki.index.pages.values(), ({ name, slug }) => ({
        name,
        slug,
        title: titleOf(name, context),
        aliases: wiki.aliases(name).map((alias) => alias.name),
      })),
    );
    return index.outputs();
  }

  /** Writes the index to the cache, and returns the checksum that it is known by there. */
  save(): number | null {
    return this.#index && this.#cache ? this.#cache.saveSearchIndex(this.#index.save()) : this.#savedChecksum;
  }

  forget(): void {
    this.#index = undefined;
    this.#savedChecksum = null;
  }

  #open(): SearchIndex {
    if (this.#index) return this.#index;
    const saved = this.#savedChecksum === null ? undefined : this.#cache?.loadSearchIndex(this.#savedChecksum);
    // The unchanged pages' words are lost, so the build starts over and renders them all.
    if (this.#savedChecksum !== null && !saved) throw new SourceChanged('The cached search index is damaged.');
    this.#index = new SearchIndex(saved);
    return this.#index;
  }
}
