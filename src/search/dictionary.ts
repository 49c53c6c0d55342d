import { compareText } from '../support/collections.ts';
import { hashText, scramble, withRoom } from './numbers.ts';
import { subjectOf, withSubject } from './postings.ts';

/** What is kept for each key: how many postings it has, two sums of their hashes, and a hash of its spelling. */
const [SIZE, SUM, OTHER_SUM, HASH, ROW] = [0, 1, 2, 3, 4];

export interface SavedDictionary {
  /** By number. A free number has an empty key. */
  readonly keys: string[];
  readonly rows: Uint32Array;
  readonly order: Uint32Array;
}

/**
 * Numbers the keys of the index, and keeps a running fingerprint of each one's postings. Being sums, the fingerprints
 * do not depend on the order in which pages came and went. The numbers do, so they never reach a file of the site.
 */
export class Dictionary {
  readonly #keys: string[];
  readonly #numbers = new Map<string, number>();
  readonly #free: number[] = [];
  #rows: Uint32Array;
  #order: Uint32Array;
  #unsorted: number[] = [];

  constructor(saved?: SavedDictionary) {
    this.#keys = saved?.keys ?? [];
    this.#rows = saved?.rows ?? new Uint32Array(0);
    this.#order = saved?.order ?? new Uint32Array(0);
    this.#keys.forEach((key, number) => {
      if (key === '') this.#free.push(number);
      else this.#numbers.set(key, number);
    });
  }

  /** One more than the highest number. */
  get limit(): number {
    return this.#keys.length;
  }

  /** The numbers in use as of the last `tidy`, in the order of their keys. */
  get order(): Uint32Array {
    return this.#order;
  }

  numberOf(key: string): number {
    let number = this.#numbers.get(key);
    if (number === undefined) {
      number = this.#free.pop() ?? this.#keys.length;
      this.#keys[number] = key;
      this.#numbers.set(key, number);
      this.#unsorted.push(number);
      this.#rows = withRoom(this.#rows, (number + 1) * ROW);
      this.#rows[number * ROW + HASH] = hashText(key);
    }
    return number;
  }

  key(number: number): string {
    return this.#keys[number] as string;
  }

  size(number: number): number {
    return this.#rows[number * ROW + SIZE] as number;
  }

  hash(number: number): number {
    return this.#rows[number * ROW + HASH] as number;
  }

  /** A fingerprint of the postings of some keys. */
  fingerprint(numbers: Uint32Array): string {
    let one = 0;
    let other = 0;
    for (let at = 0; at < numbers.length; at++) {
      const row = (numbers[at] as number) * ROW;
      one = scramble(one + (this.#rows[row + SUM] as number)) ^ (this.#rows[row + HASH] as number);
      other = scramble(other ^ (this.#rows[row + HASH] as number)) ^ (this.#rows[row + OTHER_SUM] as number);
    }
    return `${numbers.length} ${one} ${other}`;
  }

  /** Counts the postings of the page with this id in, or out again. */
  tally(postings: Uint32Array, id: number, sign: 1 | -1): void {
    const rows = this.#rows;
    for (let at = 0; at < postings.length; at++) {
      const packed = postings[at] as number;
      const row = subjectOf(packed) * ROW;
      const hash = scramble(withSubject(packed, id));
      rows[row + SIZE] = (rows[row + SIZE] as number) + sign;
      rows[row + SUM] = (rows[row + SUM] as number) + sign * hash;
      rows[row + OTHER_SUM] = (rows[row + OTHER_SUM] as number) + sign * scramble(hash);
    }
  }

  /** Sorts the new keys in, and forgets those that have no posting. */
  tidy(): void {
    const added = this.#unsorted.sort((a, b) => compareText(this.key(a), this.key(b)));
    const order = new Uint32Array(this.#order.length + added.length);
    let length = 0;
    const place = (number: number): void => {
      if (this.size(number) > 0) order[length++] = number;
      else this.#forget(number);
    };
    let next = 0;
    for (const number of this.#order) {
      while (next < added.length && this.key(added[next] as number) < this.key(number)) place(added[next++] as number);
      place(number);
    }
    added.slice(next).forEach(place);
    this.#order = order.subarray(0, length);
    this.#unsorted = [];
  }

  save(): SavedDictionary {
    return { keys: this.#keys, rows: this.#rows.subarray(0, this.limit * ROW), order: this.#order };
  }

  #forget(number: number): void {
    this.#numbers.delete(this.key(number));
    this.#keys[number] = '';
    this.#rows[number * ROW + HASH] = 0;
    this.#free.push(number);
  }
}
