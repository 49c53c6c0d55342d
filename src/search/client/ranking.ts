import MiniSearch, { type AsPlainObject, type Query } from 'minisearch';
import { FIELD, FIELDS, type Manifest } from '../format.ts';
import { countOf, decodeNumbers, fieldOf, subjectOf } from '../postings.ts';
import type { Clause } from './query.ts';

export const BOOSTS = { title: 8, aliases: 6, headings: 3, text: 1 } as const;

export interface Hit {
  readonly id: number;
  readonly score: number;
}

/** Scores pages with MiniSearch, which is handed only the terms that a query needs. */
export class Ranking {
  /** For each page's id, the length of each field. */
  readonly #lengths = new Map<number, number[]>();
  readonly #averageLengths: number[];

  constructor(manifest: Manifest) {
    const lengths = manifest.lengths.map(decodeNumbers);
    let id = 0;
    decodeNumbers(manifest.ids).forEach((gap, at) => {
      id += gap;
      this.#lengths.set(
        id,
        lengths.map((field) => field[at] as number),
      );
    });
    this.#averageLengths = lengths.map((field) => field.reduce((sum, length) => sum + length, 0) / field.length);
  }

  /** The pages that meet every clause, best first. */
  rank(clauses: readonly Clause[]): Hit[] {
    if (clauses.some(({ found }) => found.size === 0)) return [];
    const engine = MiniSearch.loadJS(this.#partialIndex(clauses), {
      fields: [...FIELDS],
      tokenize: (term) => [term],
      processTerm: (term) => term,
    });
    return engine.search({ combineWith: 'AND', queries: clauses.map(queryOf) }, { boost: BOOSTS });
  }

  #partialIndex(clauses: readonly Clause[]): AsPlainObject {
    const documentIds: AsPlainObject['documentIds'] = {};
    const fieldLength: AsPlainObject['fieldLength'] = {};
    const index: AsPlainObject['index'] = [];
    for (const [term, postings] of new Map(clauses.flatMap(({ found }) => [...found]))) {
      const fields: Record<number, Record<number, number>> = {};
      for (const packed of postings) {
        const id = subjectOf(packed);
        const lengths = this.#lengths.get(id);
        // A shard may be newer than the manifest, if the site is published while it is being read.
        if (!lengths) continue;
        documentIds[id] = id;
        fieldLength[id] = lengths;
        const counts = fields[fieldOf(packed)] ?? {};
        counts[id] = countOf(packed);
        fields[fieldOf(packed)] = counts;
      }
      index.push([term, fields]);
    }
    return {
      serializationVersion: 2,
      documentCount: this.#lengths.size,
      nextId: 0,
      fieldIds: FIELD,
      averageFieldLength: this.#averageLengths,
      storedFields: {},
      documentIds,
      fieldLength,
      index,
    };
  }
}

function queryOf({ term, found }: Clause): Query {
  const corrected = [...found.keys()].filter((word) => !word.startsWith(term));
  return { combineWith: 'OR', queries: [{ queries: [term], prefix: true }, ...corrected] };
}
