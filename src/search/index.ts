import type { Output } from '../emit/emitter.ts';
import { once, remember } from '../support/collections.ts';
import type { Postings } from './counter.ts';
import { Dictionary } from './dictionary.ts';
import { searchUrls, shardScript } from './format.ts';
import { manifestOutput, pageBlockOutputs } from './listing.ts';
import {
  assignIds,
  type IndexedPage,
  indexPage,
  inOrderOfId,
  isNamedAlike,
  type PublishedPage,
  withBody,
} from './pages.ts';
import { subjectOf, withSubject } from './postings.ts';
import { deserialise, serialise } from './saved.ts';
import { invert, planShards, type ShardPlan } from './shards.ts';
import { spellingOutputs } from './spelling.ts';

const NO_POSTINGS = new Uint32Array(0);

/**
 * The search index of a whole site. A build calls `add` for the pages that changed and `setPages`, in any order, then `outputs`.
 * The files depend only on what the pages are now, never on how they got here.
 */
export class SearchIndex {
  readonly #dictionary: Dictionary;
  readonly #pages = new Map<string, IndexedPage>();
  /** The postings of pages that `setPages` has not named yet. */
  readonly #added = new Map<string, Uint32Array>();
  /** What the dictionary calls each counter's terms. */
  readonly #numbersByCounter = new Map<string, number[]>();
  /** The fingerprints that the last `outputs` gave. */
  #shardSources: ReadonlySet<string>;

  constructor(saved?: Uint8Array) {
    const state = saved && deserialise(saved);
    this.#dictionary = new Dictionary(state?.dictionary);
    for (const page of state?.pages ?? []) this.#pages.set(page.name, page);
    this.#shardSources = new Set(state?.shardSources);
  }

  /** Replaces these pages' earlier postings. A counter's postings must all come, in order, before one `outputs`. */
  add({ names, counter, newTerms, postings, ends }: Postings): void {
    const numbers = remember(this.#numbersByCounter, counter, () => []);
    for (const number of this.#dictionary.numbersOf(newTerms)) numbers.push(number);
    renumber(postings, numbers);
    for (const [at, name] of names.entries()) {
      const [body, page] = [postings.subarray(ends[at - 1] ?? 0, ends[at]), this.#pages.get(name)];
      if (page) this.#replaceBody(page, body);
      else this.#added.set(name, body);
    }
  }

  /** Takes the complete list of published pages, A to Z, and drops all trace of any other. */
  setPages(published: readonly PublishedPage[]): void {
    const ids = assignIds(published.map(({ name }) => name));
    published.forEach((page, at) => {
      this.#update(page, ids[at] as number);
    });
    if (this.#pages.size > published.length) {
      const names = new Set(published.map(({ name }) => name));
      for (const page of this.#pages.values()) if (!names.has(page.name)) this.#remove(page);
    }
    this.#added.clear();
  }

  /** Every file of the index. They can be rendered until it next changes. */
  outputs(): Output[] {
    this.#tidy();
    const pages = inOrderOfId([...this.#pages.values()]);
    const shards = planShards(this.#dictionary);
    const spellings = spellingOutputs(this.#dictionary);
    return [
      ...this.#shardOutputs(shards, pages),
      ...spellings,
      ...pageBlockOutputs(pages),
      manifestOutput(pages, shards, spellings.length),
    ];
  }

  /** In pieces, which joined can be given to the constructor. */
  save(): Uint8Array[] {
    if (this.#added.size > 0) throw new Error('Call setPages after add, and before save.');
    this.#tidy();
    const pages = [...this.#pages.values()];
    return serialise({ dictionary: this.#dictionary.save(), pages, shardSources: [...this.#shardSources] });
  }

  #update(page: PublishedPage, id: number): void {
    const earlier = this.#pages.get(page.name);
    const body = this.#added.get(page.name) ?? earlier?.body ?? NO_POSTINGS;
    if (earlier?.id === id && earlier.body === body && isNamedAlike(earlier, page)) return;
    if (earlier) this.#remove(earlier);
    const indexed = indexPage(page, id, body, this.#dictionary);
    this.#tally(indexed, 1);
    this.#pages.set(page.name, indexed);
  }

  #replaceBody(page: IndexedPage, body: Uint32Array): void {
    this.#dictionary.tally(page.body, page.id, -1);
    this.#dictionary.tally(body, page.id, 1);
    this.#pages.set(page.name, withBody(page, body));
  }

  #tidy(): void {
    this.#numbersByCounter.clear();
    this.#dictionary.tidy();
  }

  #remove(page: IndexedPage): void {
    this.#tally(page, -1);
    this.#pages.delete(page.name);
  }

  #tally({ id, naming, body }: IndexedPage, sign: 1 | -1): void {
    this.#dictionary.tally(naming, id, sign);
    this.#dictionary.tally(body, id, sign);
  }

  /** Usually just the shards that changed are rendered, so they are gathered apart from the rest. */
  #shardOutputs(shards: readonly ShardPlan[], pages: readonly IndexedPage[]): Output[] {
    const known = this.#shardSources;
    this.#shardSources = new Set(shards.map(({ source }) => source));
    const changed = shards.filter(({ source }) => !known.has(source));
    const unchanged = shards.filter(({ source }) => known.has(source));
    return [changed, unchanged]
      .flatMap((group) => {
        const encoder = once(() => invert(group, pages, this.#dictionary));
        return group.map((shard) => {
          const url = searchUrls.shard(shard.name);
          return { url, cacheKey: shard.source, render: () => shardScript(url, encoder()(shard)) };
        });
      })
      .sort((a, b) => (a.url < b.url ? -1 : 1));
  }
}

function renumber(postings: Uint32Array, numbers: readonly number[]): void {
  for (let at = 0; at < postings.length; at++) {
    const packed = postings[at] as number;
    postings[at] = withSubject(packed, numbers[subjectOf(packed)] as number);
  }
}
