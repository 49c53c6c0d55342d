// MiniSearch makes several objects for each page that it scores, which is too slow for a word on ten thousand pages.
// So a rough score in typed arrays comes first, and MiniSearch gets the pages that do best.
import { FIELDS } from '../format.ts';
import { countOf, fieldOf, subjectOf } from '../postings.ts';
import type { Clause } from './query.ts';

export const BOOSTS = { title: 8, aliases: 6, headings: 3, text: 1 } as const;

const BOOST_OF_FIELD = FIELDS.map((field) => BOOSTS[field]);
const WEIGHT_OF_PREFIX = 0.35;
const ID_RANGE = 2 ** 25;

/** BM25's weight for a term that `pages` out of `pageCount` have. */
export function rarity(pages: number, pageCount: number): number {
  return Math.log(1 + (pageCount - pages + 0.5) / (pages + 0.5));
}

/** How many pages have a term in each field. */
export function sizesOf(postings: readonly number[]): number[] {
  const sizes = [0, 0, 0, 0];
  for (const packed of postings) sizes[fieldOf(packed)] = (sizes[fieldOf(packed)] as number) + 1;
  return sizes;
}

/** Those of the `known` ids, which rise, that meet every clause: roughly the best first. */
export function roughlyRanked(clauses: readonly Clause[], known: readonly number[]): number[] {
  const scores = new Float32Array((known.at(-1) ?? 0) + 1);
  const clausesMet = new Uint8Array(scores.length);
  clauses.forEach(({ term, found }, earlierClauses) => {
    for (const [word, postings] of found) {
      const weight = word !== term && word.startsWith(term) ? WEIGHT_OF_PREFIX : 1;
      const weights = sizesOf(postings).map(
        (size, field) => weight * rarity(size, known.length) * (BOOST_OF_FIELD[field] as number),
      );
      for (const packed of postings) {
        const id = subjectOf(packed);
        const frequency = 0.25 + countOf(packed) / (countOf(packed) + 1.2);
        scores[id] = (scores[id] as number) + (weights[fieldOf(packed)] as number) * frequency;
        if (clausesMet[id] === earlierClauses) clausesMet[id] = earlierClauses + 1;
      }
    }
  });
  return byScore(
    known.filter((id) => clausesMet[id] === clauses.length),
    scores,
  );
}

/** Sorts natively, with each score and id in one number. */
function byScore(ids: readonly number[], scores: Float32Array): number[] {
  const keys = new Float64Array(ids.length);
  ids.forEach((id, at) => {
    keys[at] = Math.max(0, Math.round((scores[id] as number) * 1024)) * ID_RANGE + id;
  });
  keys.sort().reverse();
  return ids.map((_id, at) => (keys[at] as number) % ID_RANGE);
}
