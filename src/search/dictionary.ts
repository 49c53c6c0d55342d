import { compareText } from '../support/collections.ts';
import { endsOf, NAME_MARK, wordOf } from './format.ts';
import { hashText, scramble, withRoom } from './numbers.ts';
import { subjectOf, withSubject } from './postings.ts';
import { type PackedTerms, TermTable } from './term-table.ts';

// A key's row: how many postings it has and two sums of their hashes, then what is costly to work out from its text.
const SIZE = 0;
const SUM = 1;
const OTHER_SUM = 2;
const HASH = 3;
const ENDS = 4;
const IS_NAME = 5;
const ROW = 6;

export interface SavedDictionary {
  readonly terms: PackedTerms;
  readonly rows: Uint32Array;
  readonly order: Uint32Array;
}

/**
 * Numbers the keys of the index, and keeps a running fingerprint of each one's postings. Being sums, the fingerprints
 * do not depend on the order in which pages came and went. The numbers do, so they never reach a file of the site.
 */
export class Dictionary {
  readonly #table: TermTable;
  #rows: Uint32Array;
  #order: Uint32Array;
  /** The keys from this number on are not in `order` yet. */
  #firstUnsorted: number;

  constructor(saved?: SavedDictionary) {
    this.#table = new TermTable(saved?.terms);
    this.#rows = saved?.rows ?? new Uint32Array(0);
    this.#order = saved?.order ?? new Uint32Array(0);
    this.#firstUnsorted = this.limit;
  }

  /** One more than the highest number. */
  get limit(): number {
    return this.#table.size;
  }

  /** The numbers in use as of the last `tidy`, in the order of their keys. */
  get order(): Uint32Array {
    return this.#order;
  }

  numberOf(key: string): number {
    return this.#table.numberOf(key);
  }

  numbersOf({ bytes, bounds }: PackedTerms): Uint32Array {
    const numbers = new Uint32Array(bounds.length - 1);
    for (let at = 0; at < numbers.length; at++) {
      numbers[at] = this.#table.numberAt(bytes, bounds[at] as number, bounds[at + 1] as number);
    }
    return numbers;
  }

  key(number: number): string {
    return this.#table.term(number);
  }

  /** Whether the key is a word of a title or alias. */
  isName(number: number): boolean {
    return this.#rows[number * ROW + IS_NAME] === 1;
  }

  /** What `endsOf` gives for the key. */
  ends(number: number): number {
    return this.#rows[number * ROW + ENDS] as number;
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
      one = scramble(one ^ (this.#rows[row + SUM] as number)) ^ (this.#rows[row + HASH] as number);
      other = scramble(other ^ (this.#rows[row + HASH] as number)) ^ (this.#rows[row + OTHER_SUM] as number);
    }
    return `${numbers.length} ${one} ${other}`;
  }

  /** Counts the postings of the page with this id in, or out again. */
  tally(postings: Uint32Array, id: number, sign: 1 | -1): void {
    this.#rows = withRoom(this.#rows, this.limit * ROW);
    const rows = this.#rows;
    for (let at = 0; at < postings.length; at++) {
      const packed = postings[at] as number;
      const row = subjectOf(packed) * ROW;
      const hash = scramble(withSubject(packed, id));
      rows[row + SIZE] = (rows[row + SIZE] as number) + sign;
      rows[row + SUM] = ((rows[row + SUM] as number) + Math.imul(sign, hash)) | 0;
      rows[row + OTHER_SUM] = ((rows[row + OTHER_SUM] as number) + Math.imul(sign, scramble(hash))) | 0;
    }
  }

  /** Sorts the new keys in, and forgets those that have no posting. */
  tidy(): void {
    this.#rows = withRoom(this.#rows, this.limit * ROW);
    const added: { number: number; key: string }[] = [];
    for (; this.#firstUnsorted < this.limit; this.#firstUnsorted++) {
      const [number, key] = [this.#firstUnsorted, this.key(this.#firstUnsorted)];
      this.#rows[number * ROW + HASH] = hashText(key);
      this.#rows[number * ROW + ENDS] = endsOf(wordOf(key));
      this.#rows[number * ROW + IS_NAME] = key.startsWith(NAME_MARK) ? 1 : 0;
      added.push({ number, key });
    }
    added.sort((a, b) => compareText(a.key, b.key));

    const order = new Uint32Array(this.#order.length + added.length);
    let length = 0;
    const place = (number: number): void => {
      if (this.size(number) > 0) order[length++] = number;
      else this.#forget(number);
    };
    let next = 0;
    for (const { number, key } of added) {
      for (const end = this.#placeOf(key, next); next < end; next++) place(this.#order[next] as number);
      place(number);
    }
    for (; next < this.#order.length; next++) place(this.#order[next] as number);
    this.#order = order.subarray(0, length);
  }

  save(): SavedDictionary {
    return { terms: this.#table.pack(), rows: this.#rows.subarray(0, this.limit * ROW), order: this.#order };
  }

  /** Where in `order` a key belongs, at or after `from`. */
  #placeOf(key: string, from: number): number {
    let [low, high] = [from, this.#order.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.key(this.#order[middle] as number) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #forget(number: number): void {
    this.#table.erase(number);
    this.#rows.fill(0, number * ROW, (number + 1) * ROW);
  }
}
