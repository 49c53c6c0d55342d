// The ranking function.
import MiniSearch from 'minisearch';
import { append, remember } from '../../support/collections.ts';
import { lengthOf } from '../format.ts';
import type { Frequencies, Occurrences } from './occurrences.ts';
import type { IndexReader } from './reader.ts';

export interface Hit {
  readonly id: number;
  /** BM25's. Hits are not strictly in its order. */
  readonly score: number;
}

/** What the documents are ranked by. */
export interface RankingInputs {
  /** For each word that says what the query is about. */
  readonly words: readonly Occurrences[];
  /** For each of its stop words. */
  readonly stopWords: readonly Occurrences[];
  /** The documents whose title is the whole query have the highest number, and then come those with such an alias. */
  readonly named: Frequencies;
  /** The documents that are known to have the query's paths as they were typed. */
  readonly withPaths?: ReadonlySet<number>;
}

/** Within the textbook range, in which k is from 1.2 to 2. */
const BM25 = { k: 1.5, b: 0.75, d: 0 };
const STOP_WORD_WEIGHT = 0.25;

/**
 * Puts documents in order. First comes the one that the query names, then those with its paths, then those with every
 * word just as it was typed, then those with every word in some form, and then the rest. Within each tier, BM25 decides.
 * A tier is scored only when it is asked for, as the last can hold most of the wiki and is seldom reached.
 */
export function* rank(
  ids: readonly number[],
  { words, stopWords, named, withPaths }: RankingInputs,
  index: IndexReader,
): Generator<Hit[]> {
  const terms = [
    ...words.flatMap((word) => termsOf(word, 1)),
    ...stopWords.flatMap((word) => termsOf(word, STOP_WORD_WEIGHT)),
  ];
  const known = words.filter(({ documents }) => documents.size > 0);
  const tiers = new Map<number, number[]>();
  for (const id of ids) {
    const hasAll = known.every(({ documents }) => documents.has(id));
    const hasAllExactly = hasAll && known.every(({ closest }) => closest.has(id));
    const closeness = withPaths?.has(id) ? 3 : Number(hasAll) + Number(hasAllExactly);
    append(tiers, 4 * (named.get(id) ?? 0) + closeness, id);
  }
  for (const [, members] of [...tiers].sort(([a], [b]) => b - a)) {
    const alike = firstsAlike(members, terms, index);
    const scores = bm25([...new Set(alike)], terms, index);
    const hits = members.map((id, at) => ({ id, score: scores.get(alike[at] as number) ?? 0 }));
    yield hits.sort((a, b) => b.score - a.score || a.id - b.id);
  }
}

/**
 * For each document, the first that has the same length and frequencies, and so the same score. Lengths are rounded,
 * so the thousands of documents with a common word need only a few dozen scores.
 */
function firstsAlike(ids: readonly number[], terms: readonly WeightedTerm[], index: IndexReader): number[] {
  const firsts = new Map<string, number>();
  return ids.map((id) => {
    let key = `${index.lengthClassOf(id)}`;
    for (const { frequencies } of terms) key += ` ${frequencies.get(id) ?? ''}`;
    return remember(firsts, key, () => id);
  });
}

interface WeightedTerm {
  readonly frequencies: Frequencies;
  readonly weight: number;
}

/** A word with parts is scored twice over, whole and by its parts, so each way counts half. */
function termsOf({ whole, parts }: Occurrences, weight: number): WeightedTerm[] {
  return [whole, ...parts].map((frequencies) => ({ frequencies, weight: parts.length > 0 ? weight / 2 : weight }));
}

/** MiniSearch is given an index of just these documents and terms, each by its place in its list. */
function bm25(ids: readonly number[], terms: readonly WeightedTerm[], index: IndexReader): Map<number, number> {
  const rarity = (documents: number): number =>
    Math.log(1 + (index.documentCount - documents + 0.5) / (documents + 0.5));
  const lists = terms.map(({ frequencies, weight }) => {
    const list: Record<number, number> = {};
    let size = 0;
    ids.forEach((id, place) => {
      const frequency = frequencies.get(id);
      if (frequency === undefined) return;
      list[place] = frequency;
      size++;
    });
    // Among so few documents a term looks rarer than it is. This gives it back the weight that it has in the whole wiki.
    return { list, boost: (weight * rarity(frequencies.size)) / rarity(size) };
  });
  const engine = MiniSearch.loadJS(
    {
      serializationVersion: 2,
      documentCount: index.documentCount,
      nextId: 0,
      fieldIds: { all: 0 },
      averageFieldLength: [index.averageLength],
      storedFields: {},
      documentIds: Object.fromEntries(ids.entries()),
      fieldLength: Object.fromEntries(ids.map((id, place) => [place, [lengthOf(index.lengthClassOf(id))]])),
      index: lists.map(({ list }, at) => [String(at), { 0: list }]),
    },
    { fields: ['all'] },
  );
  const results = engine.search([...terms.keys()].join(' '), {
    bm25: BM25,
    boostTerm: (at) => lists[Number(at)]?.boost ?? 1,
  });
  // MiniSearch multiplies a score by the number of terms that matched, which lets many common words outweigh a rare one.
  return new Map(results.map(({ id, score, queryTerms }) => [id, score / queryTerms.length]));
}
