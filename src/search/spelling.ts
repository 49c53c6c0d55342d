import type { Output } from '../site/output.ts';
import type { Dictionary } from './dictionary.ts';
import {
  dataScript,
  NAME_MARK,
  SHORTEST_CORRECTED,
  type Spellings,
  searchUrls,
  spellingBucket,
  WHOLE_NAME_MARK,
} from './format.ts';
import { scramble } from './numbers.ts';

const KEYS_PER_BUCKET = 1024;
const RANK_OF_NAMES = 5;

/** The wiki's words without their postings, filed so that two small files hold all that are one typo from a query. */
export function spellingOutputs(dictionary: Dictionary): Output[] {
  const { order } = dictionary;
  let count = 1;
  while (count * KEYS_PER_BUCKET < order.length) count *= 2;
  const buckets = Array.from({ length: count }, () => ({ members: [] as number[], one: 0, other: 0 }));

  function file(number: number, bucketNumber: number, rank: number): void {
    const bucket = buckets[bucketNumber] as (typeof buckets)[number];
    bucket.members.push(number);
    bucket.one = scramble(bucket.one + rank) ^ dictionary.hash(number);
    bucket.other = (bucket.other + scramble(dictionary.hash(number) + rank)) | 0;
  }

  for (const number of order) {
    const word = wordOf(dictionary.key(number));
    // A word may be one letter shorter than its misspelling.
    if (word.length < SHORTEST_CORRECTED - 1) continue;
    const first = spellingBucket(word, 'first', count);
    const last = spellingBucket(word, 'last', count);
    const rank = rankOf(number, dictionary);
    file(number, first, rank);
    if (last !== first) file(number, last, rank);
  }

  return buckets.map(({ members, one, other }, at) => {
    const url = searchUrls.spelling(at);
    return {
      url,
      source: `${members.length} ${one} ${other}`,
      render: () => dataScript(url, byRank(members, dictionary)),
    };
  });
}

function wordOf(key: string): string {
  if (key[0] === WHOLE_NAME_MARK) return '';
  return key[0] === NAME_MARK ? key.slice(1) : key;
}

/** Words of titles rank highest, then common words. The steps are coarse, so that an edit seldom changes a rank. */
function rankOf(number: number, dictionary: Dictionary): number {
  if (dictionary.key(number)[0] === NAME_MARK) return RANK_OF_NAMES;
  const doublings = 31 - Math.clz32(dictionary.size(number));
  return Math.min(Math.floor(doublings / 3), RANK_OF_NAMES - 1);
}

function byRank(numbers: readonly number[], dictionary: Dictionary): Spellings {
  const ranks = Array.from({ length: RANK_OF_NAMES + 1 }, (): string[] => []);
  for (const number of numbers) ranks[rankOf(number, dictionary)]?.push(wordOf(dictionary.key(number)));
  return ranks;
}
