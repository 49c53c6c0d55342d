import type { SearchDocument } from '../document.ts';
import type { Wanted } from './highlight.ts';
import type { Hit } from './ranking.ts';
import type { IndexReader, Loading } from './reader.ts';
import { type Result, resultOf } from './result.ts';

export interface Findings {
  readonly index: IndexReader;
  /** The documents that match, and those that have a phrase's words but may not have the phrase. */
  readonly ids: readonly number[];
  /** The latter alone. */
  readonly doubtful: readonly number[];
  /** `ids` in order, some at a time. */
  readonly tiers: Iterator<readonly Hit[]>;
  /** Whether a hit matches. Undefined if only its document can tell. */
  verdictOf(id: number, document?: SearchDocument): boolean | undefined;
  missingWords(id: number, document: SearchDocument): readonly string[];
  readonly wanted: Wanted;
}

/** Each document that is checked for a phrase may cost a bundle, so one request checks only so many. */
const CHECKS = { leastAtOnce: 12, mostAtOnce: 48, perRequest: 300 };

/** The documents that match a query. They are ranked, and their phrases checked, only as far as is asked for. */
export class Answer {
  readonly #findings: Findings;
  /** The best hits, all known to match. */
  readonly #certain: Hit[] = [];
  /** The rest of the tier that is being checked. */
  #waiting: readonly Hit[] = [];
  /** The ids that are yet to be checked. */
  readonly #doubtful: Set<number>;
  #total: number;

  constructor(findings: Findings) {
    this.#findings = findings;
    this.#doubtful = new Set(findings.doubtful);
    this.#total = findings.ids.length - this.#doubtful.size;
  }

  /** How many documents are known to match. */
  get total(): number {
    return this.#total;
  }

  /** How many more may. */
  get unchecked(): number {
    return this.#doubtful.size;
  }

  /** The best `count` hits. There are fewer if the checks run out first, and asking again goes on. */
  *hits(count = Number.POSITIVE_INFINITY, mostChecks = Number.POSITIVE_INFINITY): Loading<readonly Hit[]> {
    for (let checked = 0; this.#certain.length < count && checked < mostChecks; ) {
      if (this.#waiting.length === 0) {
        const tier = this.#findings.tiers.next();
        if (tier.done) break;
        this.#waiting = tier.value;
      }
      const atOnce = Math.min(CHECKS.mostAtOnce, Math.max(CHECKS.leastAtOnce, checked));
      const ids = this.#waiting
        .filter(({ id }) => this.#doubtful.has(id))
        .slice(0, atOnce)
        .map(({ id }) => id);
      yield* this.#check(ids);
      checked += ids.length;
    }
    return this.#certain.slice(0, count);
  }

  *results(count: number): Loading<Result[]> {
    const { index, wanted, missingWords } = this.#findings;
    const ids = (yield* this.hits(count, CHECKS.perRequest)).map(({ id }) => id);
    const documents = yield* index.documents(ids);
    return documents.map((document, at) => ({
      ...resultOf(document, wanted, index.language),
      missingWords: missingWords(ids[at] as number, document),
    }));
  }

  /** Drops those of these hits that do not match, and takes over the waiting ones up to the next doubtful one. */
  *#check(ids: readonly number[]): Loading<void> {
    const documents = yield* this.#findings.index.documents(ids);
    const failed = new Set<number>();
    for (const [at, id] of ids.entries()) {
      // Another request may have checked it while this one waited for its bundle.
      if (!this.#doubtful.delete(id)) continue;
      if (this.#findings.verdictOf(id, documents[at])) this.#total++;
      else failed.add(id);
    }
    const left = this.#waiting.filter(({ id }) => !failed.has(id));
    const end = left.findIndex(({ id }) => this.#doubtful.has(id));
    for (const hit of left.splice(0, end < 0 ? left.length : end)) this.#certain.push(hit);
    this.#waiting = left;
  }
}
