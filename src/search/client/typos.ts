import { bucketOfEnd, bucketOfStart, endsOf, SHORTEST_CORRECTED } from '../format.ts';
import type { IndexFiles } from './files.ts';

/** Each correction may cost two shards. */
const MOST_CORRECTIONS = 5;

/** The likeliest of the wiki's words that are one typo from a term. */
export async function corrections(files: IndexFiles, term: string): Promise<string[]> {
  if (term.length < SHORTEST_CORRECTED || /^\d+$/.test(term)) return [];
  const { spellingBuckets } = await files.manifest();
  const buckets = new Set([bucketOfStart(endsOf(term), spellingBuckets), bucketOfEnd(endsOf(term), spellingBuckets)]);
  // Swapping the middle of four letters is the one typo that spoils both ends.
  if (term.length === 4) buckets.add(bucketOfStart(endsOf(term.charAt(0) + term.slice(2)), spellingBuckets));

  const candidates = (await Promise.all([...buckets].map((bucket) => files.spellings(bucket))))
    .flatMap((ranks) =>
      ranks.flatMap((words, rank) =>
        words.filter((word) => isOneTypoApart(term, word)).map((word) => ({ word, rank })),
      ),
    )
    .sort((a, b) => b.rank - a.rank);
  return [...new Set(candidates.map(({ word }) => word))].slice(0, MOST_CORRECTIONS);
}

/** Whether one letter was added, dropped or changed, or two neighbours were swapped. */
export function isOneTypoApart(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && agreeAfter(2, 2);
  return isSwap || agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
}
