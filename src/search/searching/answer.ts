import type { SearchDocument } from '../document.ts';
import type { Wanted } from './highlight.ts';
import type { Hit } from './ranking.ts';
import type { IndexReader, Loading } from './reader.ts';
import { type Result, resultOf } from './result.ts';

export interface Findings {
  readonly index: IndexReader;
  /** Best first. They include the documents that have a phrase's words, but may not have the phrase. */
  readonly hits: readonly Hit[];
  /** Whether a hit matches. Undefined if only its document can tell. */
  verdictOf(id: number, document?: SearchDocument): boolean | undefined;
  missingWords(id: number, document: SearchDocument): readonly string[];
  readonly wanted: Wanted;
}

/** Each document that is checked for a phrase may cost a bundle, so one request checks only so many. */
const CHECKS = { leastAtOnce: 12, mostAtOnce: 48, perRequest: 300 };

/** The documents that match a query. Phrases are checked only as far down the ranking as is asked for. */
export class Answer {
  readonly #findings: Findings;
  #hits: readonly Hit[];
  /** The ids of the hits that are yet to be checked. */
  readonly #doubtful: Set<number>;

  constructor(findings: Findings) {
    this.#findings = findings;
    this.#hits = findings.hits;
    this.#doubtful = new Set(findings.hits.map(({ id }) => id).filter((id) => findings.verdictOf(id) === undefined));
  }

  /** How many documents are known to match. */
  get total(): number {
    return this.#hits.length - this.#doubtful.size;
  }

  /** How many more may. */
  get unchecked(): number {
    return this.#doubtful.size;
  }

  /** Every hit, best first. */
  *hits(): Loading<readonly Hit[]> {
    yield* this.#check([...this.#doubtful]);
    return this.#hits;
  }

  /** The first `count` results. There are fewer if the checks run out first, and asking again goes on. */
  *results(count: number): Loading<Result[]> {
    for (let checked = 0; this.#certainHits() < count && this.unchecked > 0 && checked < CHECKS.perRequest; ) {
      const ids = [...this.#doubtful].slice(0, Math.min(CHECKS.mostAtOnce, Math.max(CHECKS.leastAtOnce, checked)));
      yield* this.#check(ids);
      checked += ids.length;
    }
    const { index, wanted, missingWords } = this.#findings;
    const ids = this.#hits.slice(0, Math.min(count, this.#certainHits())).map(({ id }) => id);
    const documents = yield* index.documents(ids);
    return documents.map((document, at) => ({
      ...resultOf(document, wanted, index.language),
      missingWords: missingWords(ids[at] as number, document),
    }));
  }

  /** How many hits come before the first doubtful one. */
  #certainHits(): number {
    const first = this.#hits.findIndex(({ id }) => this.#doubtful.has(id));
    return first < 0 ? this.#hits.length : first;
  }

  *#check(ids: readonly number[]): Loading<void> {
    const documents = yield* this.#findings.index.documents(ids);
    const failed = new Set(ids.filter((id, at) => !this.#findings.verdictOf(id, documents[at])));
    for (const id of ids) this.#doubtful.delete(id);
    this.#hits = this.#hits.filter(({ id }) => !failed.has(id));
  }
}
