import { WHOLE_NAME_MARK } from '../format.ts';
import { fieldOf, subjectOf } from '../postings.ts';
import { wholeName } from '../words.ts';
import { IndexFiles, type Load } from './files.ts';
import type { Wanted } from './highlight.ts';
import { findKeys } from './lookup.ts';
import { type Clause, clausesOf } from './query.ts';
import { Ranking } from './ranking.ts';
import { type Result, resultOf } from './result.ts';

export interface Answer {
  readonly total: number;
  /** Loads what it takes to show some of the results. */
  results(start: number, end: number): Promise<Result[]>;
}

/** With fewer results than this, more words are suspected of being typos. What that finds comes last. */
const FEW = 3;

/** Answers queries from the files under search/. It knows nothing of the browser but `load`. */
export class Searcher {
  readonly #files: IndexFiles;
  #ranking: Ranking | undefined;

  constructor(load: Load) {
    this.#files = new IndexFiles(load);
  }

  /** Loads what every query needs. */
  async prepare(): Promise<Ranking> {
    const manifest = await this.#files.manifest();
    this.#ranking ??= new Ranking(manifest);
    return this.#ranking;
  }

  async search(query: string): Promise<Answer> {
    let [ranking, named, clauses] = await Promise.all([
      this.prepare(),
      this.#namedExactly(query),
      clausesOf(this.#files, query, 'unknown'),
    ]);
    const found = new Set([...named, ...ranking.rank(clauses).map(({ id }) => id)]);
    if (named.length === 0 && found.size < FEW) {
      clauses = await clausesOf(this.#files, query, found.size === 0 ? 'all' : 'unfinished');
      for (const { id } of ranking.rank(clauses)) found.add(id);
    }
    const ids = [...found];
    const wanted = wantedBy(clauses);
    return {
      total: ids.length,
      results: async (start, end) =>
        (await Promise.all(ids.slice(start, end).map((id) => this.#show(id, wanted)))).flat(),
    };
  }

  /** The pages whose title is the query, then those with such an alias. */
  async #namedExactly(query: string): Promise<number[]> {
    const [postings = []] = (await findKeys(this.#files, WHOLE_NAME_MARK + wholeName(query), false)).values();
    return postings.sort((a, b) => fieldOf(a) - fieldOf(b)).map(subjectOf);
  }

  async #show(id: number, wanted: Wanted): Promise<Result[]> {
    const page = await this.#files.page(id);
    if (!page) return [];
    // A result is still of use without its excerpt.
    const sections = await this.#files.sections(page.slug).catch(() => []);
    return [resultOf(page, sections, wanted)];
  }
}

function wantedBy(clauses: readonly Clause[]): Wanted {
  return new Map(clauses.flatMap(({ found }, clause) => Array.from(found.keys(), (term) => [term, clause] as const)));
}
