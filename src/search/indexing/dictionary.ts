import { hashNumber, hashText } from '../hash.ts';
import { countOf, idOf, posting } from '../postings.ts';

export interface SavedDictionary {
  readonly keys: string[];
  readonly sizes: number[];
  readonly checksums: number[];
  readonly hashes: number[];
  readonly order: number[];
}

/**
 * Numbers the keys of the index, and keeps a checksum of each one's postings, so that a shard is known to be unchanged
 * without writing it. The numbers depend on the order in which pages came, so they never reach a file of the site.
 */
export class Dictionary {
  /** These four go by a key's number. A forgotten key is empty, and its number is not used again. */
  readonly keys: string[];
  /** How many documents have the key. */
  readonly sizes: number[];
  /** The sum of the hashes of its postings, which does not depend on their order. */
  readonly checksums: number[];
  /** Of the key itself. */
  readonly hashes: number[];
  #order: number[];
  readonly #numbers = new Map<string, number>();

  constructor(saved: SavedDictionary = { keys: [], sizes: [], checksums: [], hashes: [], order: [] }) {
    this.keys = saved.keys;
    this.sizes = saved.sizes;
    this.checksums = saved.checksums;
    this.hashes = saved.hashes;
    this.#order = saved.order;
    for (const number of saved.order) this.#numbers.set(saved.keys[number] as string, number);
  }

  numberOf(key: string): number {
    let number = this.#numbers.get(key);
    if (number === undefined) {
      number = this.keys.push(key) - 1;
      this.sizes.push(0);
      this.checksums.push(0);
      this.hashes.push(hashText(key));
      this.#order.push(number);
      this.#numbers.set(key, number);
    }
    return number;
  }

  /** Counts the postings of the document with this id in, or out again. */
  tally(postings: Uint32Array, id: number, sign: 1 | -1): void {
    const { sizes, checksums } = this;
    for (let at = 0; at < postings.length; at++) {
      const packed = postings[at] as number;
      const number = idOf(packed);
      sizes[number] = (sizes[number] as number) + sign;
      checksums[number] = ((checksums[number] as number) + sign * hashNumber(posting(id, countOf(packed)))) | 0;
    }
  }

  /** Forgets the keys that no document has, and returns the numbers of the rest in the order of their keys. */
  sort(): readonly number[] {
    const { keys, sizes } = this;
    this.#order = this.#order.filter((number) => {
      if (sizes[number] !== 0) return true;
      this.#numbers.delete(keys[number] as string);
      keys[number] = '';
      this.hashes[number] = 0;
      return false;
    });
    // After an edit the list is nearly in order, which the engine's sort takes one pass to see.
    return this.#order.sort((a, b) => ((keys[a] as string) < (keys[b] as string) ? -1 : 1));
  }

  save(): SavedDictionary {
    const { keys, sizes, checksums, hashes } = this;
    return { keys, sizes, checksums, hashes, order: this.#order };
  }
}
