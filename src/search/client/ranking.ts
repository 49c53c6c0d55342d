import MiniSearch, { type AsPlainObject, type Query } from 'minisearch';
import { FIELD, FIELDS, type Manifest } from '../format.ts';
import { countOf, decodeIds, decodeNumbers, fieldOf, subjectOf, withSubject } from '../postings.ts';
import type { Found } from './lookup.ts';
import type { Clause } from './query.ts';
import { BOOSTS, rarity, roughlyRanked, sizesOf } from './shortlist.ts';

/** How many pages MiniSearch scores. Any others follow in their rough order. */
const SHORTLIST = 100;

export interface Ranked {
  /** The pages that meet every clause, best first. */
  readonly ids: readonly number[];
  /** The first of them, with the scores that a whole index would give. */
  readonly best: readonly { readonly id: number; readonly score: number }[];
}

/** Scores pages with MiniSearch, which is handed only the terms and the pages that a query needs. */
export class Ranking {
  readonly #ids: number[];
  readonly #places = new Map<number, number>();
  /** For each field, its length in each page. */
  readonly #lengths: number[][];
  readonly #averageLengths: number[];

  constructor(manifest: Manifest) {
    this.#ids = decodeIds(manifest.ids);
    for (const id of this.#ids) this.#places.set(id, this.#places.size);
    this.#lengths = manifest.lengths.map(decodeNumbers);
    this.#averageLengths = this.#lengths.map((field) => field.reduce((sum, each) => sum + each, 0) / field.length);
  }

  rank(clauses: readonly Clause[]): Ranked {
    const ids = clauses.length === 0 ? [] : roughlyRanked(clauses, this.#ids);
    if (ids.length === 0) return { ids, best: [] };
    const shortlist = ids.slice(0, SHORTLIST);
    const whole: Found = new Map(clauses.flatMap(({ found }) => [...found]));
    const partial = restricted(whole, shortlist);
    const engine = MiniSearch.loadJS(this.#indexOf(partial, shortlist), {
      fields: [...FIELDS],
      tokenize: (term) => [term],
      processTerm: (term) => term,
    });

    // In the shortlist every term looks rare. This factor gives it back the weight that it has in the whole wiki.
    const corrections = new Map<string, number[]>();
    for (const [term, postings] of partial) {
      const inWhole = sizesOf(whole.get(term) ?? []).map((size) => rarity(size, this.#ids.length));
      corrections.set(
        term,
        sizesOf(postings).map((size, field) => (inWhole[field] as number) / rarity(size, this.#ids.length)),
      );
    }
    const inEachField = (query: Query): Query => ({
      combineWith: 'OR',
      queries: FIELDS.map((name, field) => ({
        queries: [query],
        fields: [name],
        boostDocument: (_id, term) => corrections.get(term)?.[field] ?? 1,
      })),
    });
    const best = engine.search(
      { combineWith: 'AND', queries: clauses.map(queryOf).map(inEachField) },
      { boost: BOOSTS },
    );
    return { ids: best.map(({ id }): number => id).concat(ids.slice(SHORTLIST)), best };
  }

  #indexOf(found: Found, ids: readonly number[]): AsPlainObject {
    const lengthsOf = (id: number): number[] => this.#lengths.map((field) => field[this.#places.get(id) ?? 0] ?? 0);
    return {
      serializationVersion: 2,
      documentCount: this.#ids.length,
      nextId: ids.length,
      fieldIds: FIELD,
      averageFieldLength: this.#averageLengths,
      storedFields: {},
      documentIds: Object.fromEntries(ids.entries()),
      fieldLength: Object.fromEntries(ids.map(lengthsOf).entries()),
      index: Array.from(found, ([term, postings]) => [term, countsByField(postings)]),
    };
  }
}

/** The postings of these pages alone, with each page's place in `ids` as their subject. */
function restricted(found: Found, ids: readonly number[]): Found {
  const places = new Uint16Array(Math.max(...ids) + 1);
  for (const [place, id] of ids.entries()) places[id] = place + 1;
  const partial: Found = new Map();
  for (const [term, postings] of found) {
    const kept = postings.filter((packed) => places[subjectOf(packed)]);
    const renumbered = kept.map((packed) => withSubject(packed, (places[subjectOf(packed)] as number) - 1));
    if (kept.length > 0) partial.set(term, renumbered);
  }
  return partial;
}

function countsByField(postings: readonly number[]): Record<number, Record<number, number>> {
  const fields: Record<number, Record<number, number>> = {};
  for (const packed of postings) {
    const counts = fields[fieldOf(packed)] ?? {};
    counts[subjectOf(packed)] = countOf(packed);
    fields[fieldOf(packed)] = counts;
  }
  return fields;
}

function queryOf({ term, found }: Clause): Query {
  const corrected = [...found.keys()].filter((word) => !word.startsWith(term));
  return { combineWith: 'OR', queries: [{ queries: [term], prefix: true }, ...corrected] };
}
