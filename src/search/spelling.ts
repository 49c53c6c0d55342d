import type { Output } from '../emit/emitter.ts';
import { once } from '../support/collections.ts';
import type { Dictionary } from './dictionary.ts';
import { bucketOfEnd, bucketOfStart, dataScript, type Spellings, searchUrls, wordOf } from './format.ts';
import { scramble } from './numbers.ts';

const KEYS_PER_BUCKET = 1024;
const RANK_OF_NAMES = 5;

/** The wiki's words without their postings, filed so that two small files hold all that are one typo from a query. */
export function spellingOutputs(dictionary: Dictionary): Output[] {
  let count = 1;
  while (count * KEYS_PER_BUCKET < dictionary.order.length) count *= 2;

  const sums = sumBuckets(dictionary, count);
  const members = once(() => fillBuckets(dictionary, count));
  return Array.from({ length: count }, (_, bucket) => {
    const url = searchUrls.spelling(bucket);
    const source = `${count} ${sums[bucket * 2]} ${sums[bucket * 2 + 1]}`;
    return { url, cacheKey: source, render: () => dataScript(url, byRank(members()[bucket] ?? [], dictionary)) };
  });
}

/** Two sums for each bucket, as its fingerprint. */
function sumBuckets(dictionary: Dictionary, count: number): Int32Array {
  const sums = new Int32Array(count * 2);
  const add = (at: number, value: number): void => {
    sums[at] = ((sums[at] as number) + value) | 0;
  };
  for (let number = 0; number < dictionary.limit; number++) {
    const ends = dictionary.ends(number);
    if (ends === 0) continue;
    const hash = scramble(dictionary.hash(number)) ^ rankOf(number, dictionary);
    add(bucketOfStart(ends, count) * 2, scramble(hash));
    add(bucketOfStart(ends, count) * 2 + 1, hash);
    add(bucketOfEnd(ends, count) * 2, hash);
    add(bucketOfEnd(ends, count) * 2 + 1, scramble(hash));
  }
  return sums;
}

function fillBuckets(dictionary: Dictionary, count: number): number[][] {
  const buckets = Array.from({ length: count }, (): number[] => []);
  const { order } = dictionary;
  for (let at = 0; at < order.length; at++) {
    const number = order[at] as number;
    const ends = dictionary.ends(number);
    if (ends === 0) continue;
    const first = bucketOfStart(ends, count);
    const last = bucketOfEnd(ends, count);
    buckets[first]?.push(number);
    if (last !== first) buckets[last]?.push(number);
  }
  return buckets;
}

/** Words of titles rank highest, then common words. The steps are coarse, so that an edit seldom changes a rank. */
function rankOf(number: number, dictionary: Dictionary): number {
  if (dictionary.isName(number)) return RANK_OF_NAMES;
  const doublings = 31 - Math.clz32(dictionary.size(number));
  return Math.min((doublings / 3) | 0, RANK_OF_NAMES - 1);
}

function byRank(numbers: readonly number[], dictionary: Dictionary): Spellings {
  const ranks = Array.from({ length: RANK_OF_NAMES + 1 }, (): string[] => []);
  for (const number of numbers) ranks[rankOf(number, dictionary)]?.push(wordOf(dictionary.key(number)));
  return ranks;
}
