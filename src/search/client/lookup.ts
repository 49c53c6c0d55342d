import { NAME_MARK, WHOLE_NAME_MARK } from '../format.ts';
import { decodePostings } from '../postings.ts';
import type { IndexFiles } from './files.ts';

/** Terms, each with its postings in all fields. */
export type Found = Map<string, number[]>;

/** The most shards that one prefix may load. On a large wiki a very short one finds only the first of its words. */
const SHARDS_PER_PREFIX = 3;

/** Where a term may be just the beginning of a word. */
export type Reach = 'nowhere' | 'in names' | 'everywhere';

export async function findTerm(files: IndexFiles, term: string, reach: Reach): Promise<Found> {
  const [inNames, inBodies] = await Promise.all([
    findKeys(files, NAME_MARK + term, reach !== 'nowhere'),
    findKeys(files, term, reach === 'everywhere'),
  ]);
  for (const [key, postings] of inNames) {
    const word = key.slice(NAME_MARK.length);
    inBodies.set(word, postings.concat(inBodies.get(word) ?? []));
  }
  return inBodies;
}

export async function findKeys(files: IndexFiles, wanted: string, isPrefix: boolean): Promise<Found> {
  const { shards } = await files.manifest();
  const first = shards.findLastIndex(([firstKey]) => firstKey <= wanted);
  const needed = shards
    .slice(Math.max(first, 0), first + SHARDS_PER_PREFIX)
    .filter(([firstKey]) => firstKey <= wanted || (isPrefix && firstKey.startsWith(wanted)));
  const found: Found = new Map();
  for (const { keys, lists } of await Promise.all(needed.map(([, name]) => files.shard(name)))) {
    keys.forEach((key, at) => {
      const matches = isPrefix ? key.startsWith(wanted) && !key.endsWith(WHOLE_NAME_MARK) : key === wanted;
      if (matches) found.set(key, decodePostings(lists[at] ?? ''));
    });
  }
  return found;
}
