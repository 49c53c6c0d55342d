import type { Dictionary } from './dictionary.ts';
import type { Shard } from './format.ts';
import { hashText } from './numbers.ts';
import type { IndexedPage } from './pages.ts';
import { encodePostings, subjectOf, withSubject } from './postings.ts';

/** In postings, of which one takes under two bytes gzipped. A single key may outweigh `most`. */
const WEIGHT = { least: 3000, usualExtra: 2560, most: 10_000, ofKey: 4 };

export interface ShardPlan {
  readonly firstKey: string;
  /** Of its file. It follows from the first key, so it outlasts changes to other shards. */
  readonly name: string;
  /** The numbers of its keys, in order. */
  readonly keys: Uint32Array;
  readonly source: string;
}

/** Cuts the keys into shards. A key's own hash says whether a cut may fall before it, so an edit seldom moves one. */
export function planShards(dictionary: Dictionary): ShardPlan[] {
  const { order } = dictionary;
  const starts: number[] = [];
  let filled = WEIGHT.most;
  for (let at = 0; at < order.length; at++) {
    const number = order[at] as number;
    const weight = dictionary.size(number) + WEIGHT.ofKey;
    const invitesCut = dictionary.hash(number) % WEIGHT.usualExtra < weight;
    if (filled >= (invitesCut ? WEIGHT.least : WEIGHT.most)) {
      starts.push(at);
      filled = 0;
    }
    filled += weight;
  }
  return starts.map((start, at) => {
    const keys = order.subarray(start, starts[at + 1]);
    const firstKey = dictionary.key(keys[0] as number);
    const name = `${hashText(firstKey, 1).toString(36)}-${hashText(firstKey, 2).toString(36)}`;
    return { firstKey, name, keys, source: dictionary.fingerprint(keys) };
  });
}

/**
 * Turns the pages' lists of keys into the keys' lists of pages, for the given shards only, in one pass.
 * `pages` are in order of id. Returns the means to encode any of those shards.
 */
export function invert(
  shards: readonly ShardPlan[],
  pages: readonly IndexedPage[],
  dictionary: Dictionary,
): (shard: ShardPlan) => Shard {
  // Where each key's next posting goes. Place 0 is unused, so that 0 means a key that is not wanted.
  const next = new Uint32Array(dictionary.limit);
  let total = 1;
  for (const shard of shards) total = reserve(shard.keys, total, next, dictionary);
  const inverted = new Uint32Array(total);
  for (const { id, naming, body } of pages) {
    scatter(naming, id, next, inverted);
    scatter(body, id, next, inverted);
  }
  return (shard) => {
    const keys: string[] = [];
    const sizes: number[] = [];
    for (let at = 0; at < shard.keys.length; at++) {
      keys.push(dictionary.key(shard.keys[at] as number));
      sizes.push(dictionary.size(shard.keys[at] as number));
    }
    const start = (next[shard.keys[0] as number] as number) - (sizes[0] as number);
    return [keys, encodePostings(inverted.subarray(start, next[shard.keys.at(-1) as number]), sizes)];
  };
}

/** Gives each key its place from `start` on, and returns the place after the last. */
function reserve(keys: Uint32Array, start: number, next: Uint32Array, dictionary: Dictionary): number {
  let end = start;
  for (let at = 0; at < keys.length; at++) {
    next[keys[at] as number] = end;
    end += dictionary.size(keys[at] as number);
  }
  return end;
}

function scatter(postings: Uint32Array, id: number, next: Uint32Array, inverted: Uint32Array): void {
  for (let at = 0; at < postings.length; at++) {
    const packed = postings[at] as number;
    const key = subjectOf(packed);
    const place = next[key] as number;
    if (place === 0) continue;
    inverted[place] = withSubject(packed, id);
    next[key] = place + 1;
  }
}
