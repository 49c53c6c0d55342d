// The ranking function.
import MiniSearch from 'minisearch';
import type { Frequencies, Occurrences } from './occurrences.ts';
import type { IndexReader } from './reader.ts';

export interface Hit {
  readonly id: number;
  /** BM25's. Hits are not strictly in its order. */
  readonly score: number;
}

/** What the documents are ranked by. */
export interface Evidence {
  /** For each word that says what the query is about. */
  readonly words: readonly Occurrences[];
  /** For each of its stop words. */
  readonly stopWords: readonly Occurrences[];
  /** The documents whose title is the whole query have the highest number, and then come those with such an alias. */
  readonly named: Frequencies;
}

/** Within the textbook range, in which k is from 1.2 to 2. */
const BM25 = { k: 1.5, b: 0.75, d: 0 };
const STOP_WORD_WEIGHT = 0.25;

/**
 * Puts documents in order. First comes the one that the query names, then those with every word just as it was typed,
 * then those with every word in some form, and then the rest. Within each of these, BM25 decides.
 */
export function rank(ids: readonly number[], { words, stopWords, named }: Evidence, index: IndexReader): Hit[] {
  const terms = [
    ...words.flatMap((word) => termsOf(word, 1)),
    ...stopWords.flatMap((word) => termsOf(word, STOP_WORD_WEIGHT)),
  ];
  const scores = bm25(terms, index);
  const known = words.filter(({ documents }) => documents.size > 0);
  const tierOf = (id: number): number => {
    if (known.every(({ closest }) => closest.has(id))) return 2;
    return known.every(({ documents }) => documents.has(id)) ? 1 : 0;
  };
  return ids
    .map((id) => ({ id, naming: named.get(id) ?? 0, tier: tierOf(id), score: scores.get(id) ?? 0 }))
    .sort((a, b) => b.naming - a.naming || b.tier - a.tier || b.score - a.score || a.id - b.id);
}

interface WeightedTerm {
  readonly frequencies: Frequencies;
  readonly weight: number;
}

/** A word with parts is scored twice over, whole and by its parts, so each way counts half. */
function termsOf({ whole, parts }: Occurrences, weight: number): WeightedTerm[] {
  return [whole, ...parts].map((frequencies) => ({ frequencies, weight: parts.length > 0 ? weight / 2 : weight }));
}

/** MiniSearch is given an index of just the query's terms, each under its place in `terms`. */
function bm25(terms: readonly WeightedTerm[], index: IndexReader): Map<number, number> {
  const documentIds: Record<number, number> = {};
  const fieldLength: Record<number, number[]> = {};
  const lists = terms.map(({ frequencies }) => {
    const list: Record<number, number> = {};
    for (const [id, frequency] of frequencies) {
      list[id] = frequency;
      documentIds[id] = id;
      fieldLength[id] ??= [index.lengthOf(id)];
    }
    return list;
  });
  const engine = MiniSearch.loadJS(
    {
      serializationVersion: 2,
      documentCount: index.documentCount,
      nextId: 0,
      fieldIds: { all: 0 },
      averageFieldLength: [index.averageLength],
      storedFields: {},
      documentIds,
      fieldLength,
      index: lists.map((list, at) => [String(at), { 0: list }]),
    },
    { fields: ['all'] },
  );
  const results = engine.search([...terms.keys()].join(' '), {
    bm25: BM25,
    boostTerm: (at) => terms[Number(at)]?.weight ?? 1,
  });
  // MiniSearch multiplies a score by the number of terms that matched, which lets many common words outweigh a rare one.
  return new Map(results.map(({ id, score, queryTerms }) => [id, score / queryTerms.length]));
}
