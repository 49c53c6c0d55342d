import { randomInt } from 'node:crypto';
import { withRoom } from './numbers.ts';

/** Terms end to end in UTF-8. Term `n` runs from `bounds[n]` to `bounds[n + 1]`. */
export interface PackedTerms {
  readonly bytes: Uint8Array;
  readonly bounds: Uint32Array;
}

/** Keeps a page from choosing words that collide. It decides where a term is stored, never its number. */
const SEED = randomInt(2 ** 30);
/** No UTF-8 text holds this byte. */
const ERASED = 0xff;
/** A slot holds the two halves of a term's hash, then its number plus one: 0 if it is empty, and -1 once erased. */
const SLOT = 3;

const scratch = Buffer.alloc(256);

/**
 * Numbers terms in the order that they are met. A `Map` would need a string made for each word of the wiki.
 * Terms are told apart by 64 bits of hash alone, which spares a look at their spelling.
 */
export class TermTable {
  #bytes: Buffer;
  #bounds: Uint32Array;
  #size: number;
  /** Open addressing, at most half full. */
  #slots: Int32Array;
  #mask = 255;

  constructor(terms: PackedTerms = { bytes: new Uint8Array(0), bounds: new Uint32Array(1) }) {
    this.#bytes = Buffer.from(terms.bytes);
    this.#bounds = terms.bounds.slice();
    this.#size = terms.bounds.length - 1;
    while (this.#mask < this.#size * 2) this.#mask = this.#mask * 2 + 1;
    this.#slots = new Int32Array((this.#mask + 1) * SLOT);
    for (let number = 0; number < this.#size; number++) {
      const start = terms.bounds[number] as number;
      const end = terms.bounds[number + 1] as number;
      if (terms.bytes[start] !== ERASED) this.#slots[this.#slotOf(terms.bytes, start, end)] = number + 1;
    }
  }

  get size(): number {
    return this.#size;
  }

  /** The number of the term in `source` from `start` to `end`. A new term gets `size`. */
  numberAt(source: Uint8Array, start: number, end: number): number {
    const slot = this.#slotOf(source, start, end);
    const held = this.#slots[slot] as number;
    if (held > 0) return held - 1;
    this.#slots[slot] = this.#size + 1;
    this.#append(source, start, end);
    return this.#size - 1;
  }

  numberOf(term: string): number {
    const bytes = term.length * 3 <= scratch.length ? scratch : Buffer.alloc(term.length * 3);
    return this.numberAt(bytes, 0, bytes.write(term));
  }

  term(number: number): string {
    return this.#bytes.toString('utf8', this.#bounds[number], this.#bounds[number + 1]);
  }

  /** Wipes a term's spelling. Its number is not used again. */
  erase(number: number): void {
    const [start, end] = [this.#bounds[number] as number, this.#bounds[number + 1] as number];
    this.#slots[this.#slotOf(this.#bytes, start, end)] = -1;
    this.#bytes.fill(ERASED, start, end);
  }

  /** The terms from the number `first` on. */
  pack(first = 0): PackedTerms {
    const start = this.#bounds[first] as number;
    const bytes = new Uint8Array(this.#bytes.subarray(start, this.#bounds[this.#size]));
    const bounds = this.#bounds.slice(first, this.#size + 1);
    if (start > 0) for (let at = 0; at < bounds.length; at++) bounds[at] = (bounds[at] as number) - start;
    return { bytes, bounds };
  }

  #slotOf(source: Uint8Array, start: number, end: number): number {
    let one = SEED;
    let other = ~SEED;
    for (let at = start; at < end; at++) {
      const byte = source[at] as number;
      one = Math.imul(one ^ (one >>> 15) ^ byte, 0x85ebca6b);
      other = Math.imul((other ^ (other >>> 13)) + byte, 0xc2b2ae35);
    }
    return slotFor(this.#slots, this.#mask, one, other);
  }

  #append(source: Uint8Array, start: number, end: number): void {
    const offset = (this.#bounds[this.#size] as number) - start;
    if (end + offset > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], (end + offset) * 2);
    const bytes = this.#bytes;
    for (let at = start; at < end; at++) bytes[at + offset] = source[at] as number;
    if (++this.#size === this.#bounds.length) this.#bounds = withRoom(this.#bounds, this.#size + 1);
    this.#bounds[this.#size] = end + offset;
    if (this.#size * 2 > this.#mask) this.#grow();
  }

  #grow(): void {
    const old = this.#slots;
    this.#mask = this.#mask * 4 + 3;
    this.#slots = new Int32Array(old.length * 4);
    for (let at = 0; at < old.length; at += SLOT) {
      const held = old[at + 2] as number;
      if (held > 0) this.#slots[slotFor(this.#slots, this.#mask, old[at] as number, old[at + 1] as number)] = held;
    }
  }
}

/** Where the number that goes with this hash is kept. A new hash takes an empty slot. */
function slotFor(slots: Int32Array, mask: number, one: number, other: number): number {
  for (let place = (one ^ (other >>> 12)) & mask; ; place = (place + 1) & mask) {
    const at = place * SLOT;
    if (slots[at] === one && slots[at + 1] === other) return at + 2;
    if (slots[at + 2] === 0) {
      slots[at] = one;
      slots[at + 1] = other;
      return at + 2;
    }
  }
}
