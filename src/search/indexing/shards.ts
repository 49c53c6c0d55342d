import { once } from '../../support/collections.ts';
import { digest, suffixFor } from '../../support/hash.ts';
import { type Shard, searchUrls } from '../format.ts';
import { countOf, encodePostings, idOf, posting } from '../postings.ts';
import type { Dictionary } from './dictionary.ts';
import { cutIntoFiles, type FileSize, type IndexFile, indexFile, toJson } from './files.ts';

/**
 * In postings, each a little over a byte when gzipped. A query loads about one shard for each word, and a new page
 * rewrites the shards of all its words, so shards are as large as the first query can afford.
 */
const SHARD_SIZE: FileSize = { least: 14_000, usualExtra: 4000, most: 26_000 };
/** What a key's own letters cost, in postings. */
const KEY_WEIGHT = 3;
/** Keys that begin with the same few letters are mostly wanted together, so they share a shard unless they are too many. */
const RUN = { letters: 3, most: 14_000 };

export interface ShardFile extends IndexFile {
  readonly firstKey: string;
  readonly name: string;
}

interface DocumentPostings {
  readonly id: number;
  readonly postings: Uint32Array;
}

/** `order` is the dictionary's, `documents` are in order of id, and `written` has the last build's fingerprints. */
export function shardFiles(
  dictionary: Dictionary,
  order: readonly number[],
  documents: readonly DocumentPostings[],
  written: ReadonlySet<string>,
): ShardFile[] {
  const { keys, hashes } = dictionary;
  const shards = cutIntoFiles(
    runsOf(order, dictionary),
    SHARD_SIZE,
    (run) => run.weight,
    (run) => hashes[run.members[0] as number] as number,
  )
    .map((runs) => runs.flatMap((run) => run.members))
    .map((members) => ({ members, fingerprint: fingerprintOf(members, dictionary) }));
  // Usually just the shards that changed are written, so their postings are gathered apart from the rest.
  const gather = (wasWritten: boolean) =>
    once(() => {
      const group = shards.filter(({ fingerprint }) => written.has(fingerprint) === wasWritten);
      return invert(
        group.map(({ members }) => members),
        documents,
        dictionary,
      );
    });
  const [unchanged, changed] = [gather(true), gather(false)];

  return shards.map(({ members, fingerprint }) => {
    const firstKey = keys[members[0] as number] as string;
    const name = suffixFor(firstKey) + (hashes[members[0] as number] as number).toString(36);
    const data = (): Shard => ({
      keys: members.map((key) => keys[key] as string),
      postings: encodePostings(members.map(written.has(fingerprint) ? unchanged() : changed())),
    });
    return { ...indexFile(searchUrls.shard(name), fingerprint, () => toJson(data())), firstKey, name };
  });
}

function runsOf(order: readonly number[], { keys, sizes }: Dictionary): { members: number[]; weight: number }[] {
  const runs: { start: string; members: number[]; weight: number }[] = [];
  for (const key of order) {
    const start = (keys[key] as string).slice(0, RUN.letters);
    let run = runs.at(-1);
    if (run?.start !== start || run.weight >= RUN.most) {
      run = { start, members: [], weight: 0 };
      runs.push(run);
    }
    run.members.push(key);
    run.weight += (sizes[key] as number) + KEY_WEIGHT;
  }
  return runs;
}

function fingerprintOf(members: readonly number[], { hashes, checksums }: Dictionary): string {
  const numbers = new Int32Array(members.length * 2);
  members.forEach((key, at) => {
    numbers[at * 2] = hashes[key] as number;
    numbers[at * 2 + 1] = checksums[key] as number;
  });
  return digest(new Uint8Array(numbers.buffer));
}

/** Turns the documents' lists of keys into lists of documents, for the keys of these shards, in one pass. */
function invert(
  shards: readonly (readonly number[])[],
  documents: readonly DocumentPostings[],
  { sizes }: Dictionary,
): (key: number) => Uint32Array {
  // All lists lie in one array. This is where each key's next posting goes, or 0 for a key that is not wanted.
  const next = new Uint32Array(sizes.length);
  let total = 1;
  for (const members of shards) {
    for (const key of members) {
      next[key] = total;
      total += sizes[key] as number;
    }
  }
  const lists = new Uint32Array(total);
  for (const document of documents) distribute(document, next, lists);
  return (key) => lists.subarray((next[key] as number) - (sizes[key] as number), next[key]);
}

function distribute({ id, postings }: DocumentPostings, next: Uint32Array, lists: Uint32Array): void {
  for (let at = 0; at < postings.length; at++) {
    const packed = postings[at] as number;
    const place = next[idOf(packed)] as number;
    if (place === 0) continue;
    lists[place] = posting(id, countOf(packed));
    next[idOf(packed)] = place + 1;
  }
}
