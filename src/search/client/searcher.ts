import { remember } from '../../support/collections.ts';
import { NAME_MARK, WHOLE_NAME_MARK } from '../format.ts';
import { fieldOf, subjectOf } from '../postings.ts';
import { wholeName } from '../words.ts';
import { IndexFiles, type Load, type PageEntry } from './files.ts';
import type { Wanted } from './highlight.ts';
import { findKeys } from './lookup.ts';
import { type Clause, clausesOf } from './query.ts';
import { Ranking } from './ranking.ts';
import { type Result, resultOf } from './result.ts';

export interface Answer {
  readonly total: number;
  /** Some of the results, with excerpts only for the pages whose text is at hand. */
  drafts(start: number, end: number): Promise<Result[]>;
  /** The same, once their text is loaded. */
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
    const found = new Set([...named, ...ranking.rank(clauses).ids]);
    if (named.length === 0 && found.size < FEW) {
      clauses = await clausesOf(this.#files, query, found.size === 0 ? 'all' : 'unfinished');
      for (const id of ranking.rank(clauses).ids) found.add(id);
    }
    return answerOf([...found], wantedBy(clauses), this.#files);
  }

  /** The pages whose title is the query, then those with such an alias. */
  async #namedExactly(query: string): Promise<number[]> {
    const key = NAME_MARK + wholeName(query) + WHOLE_NAME_MARK;
    const [postings = []] = (await findKeys(this.#files, key, false)).values();
    return postings.sort((a, b) => fieldOf(a) - fieldOf(b)).map(subjectOf);
  }
}

function answerOf(ids: readonly number[], wanted: Wanted, files: IndexFiles): Answer {
  const finished = new Map<string, Result>();

  async function pagesIn(start: number, end: number): Promise<PageEntry[]> {
    const pages = await Promise.all(ids.slice(start, end).map((id) => files.page(id)));
    return pages.filter((page) => page !== undefined);
  }

  function show(page: PageEntry): Result {
    const sections = files.sections(page.slug);
    return sections
      ? remember(finished, page.slug, () => resultOf(page, sections, wanted))
      : resultOf(page, [], wanted);
  }

  return {
    total: ids.length,
    drafts: async (start, end) => (await pagesIn(start, end)).map(show),
    async results(start, end) {
      const pages = await pagesIn(start, end);
      // A result is still of use without its excerpt.
      await Promise.allSettled(pages.map(({ slug }) => files.loadSections(slug)));
      return pages.map(show);
    },
  };
}

function wantedBy(clauses: readonly Clause[]): Wanted {
  return new Map(clauses.flatMap(({ found }, clause) => Array.from(found.keys(), (term) => [term, clause] as const)));
}
