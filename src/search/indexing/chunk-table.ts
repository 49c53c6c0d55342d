import { randomInt } from 'node:crypto';

/** Keeps a page from choosing chunks that collide. It decides where a chunk is stored, and nothing else. */
const SEED = randomInt(2 ** 30);
/** Longer chunks seldom come twice. */
const LONGEST_CHUNK = 64;
const SPACE = 0x20;
/** A slot holds the two halves of a chunk's hash, then its value, which is 0 while the slot is empty. */
const SLOT = 4;

/**
 * Remembers the keys in each chunk of text between spaces, so that the tokenizer sees a chunk only once.
 *
 * A `Map` would need a string to be made for every word of the wiki, so here a chunk is known by 64 bits of hash alone.
 * docs/internals/performance.md gives what this saves.
 */
export class ChunkTable {
  readonly #tokenize: (chunk: string) => number[];
  /** Open addressing, at most half full. A value is one more than a chunk's only key, or else `~` its place in `#lists`. */
  #slots = new Int32Array(1024 * SLOT);
  #size = 0;
  readonly #lists: number[][] = [];
  #found: Uint32Array = new Uint32Array(1024);
  #foundCount = 0;

  constructor(tokenize: (chunk: string) => number[]) {
    this.#tokenize = tokenize;
  }

  /** The keys in a text, with repeats. The array is overwritten by the next call. */
  keysIn(text: string): Uint32Array {
    this.#foundCount = 0;
    for (let at = 0; at < text.length; at++) {
      const start = at;
      let one = SEED;
      let other = ~SEED;
      for (; at < text.length && text.charCodeAt(at) > SPACE; at++) {
        one = Math.imul(one ^ (one >>> 15) ^ text.charCodeAt(at), 0x85ebca6b);
        other = Math.imul((other ^ (other >>> 13)) + text.charCodeAt(at), 0xc2b2ae35);
      }
      if (at - start > LONGEST_CHUNK) {
        for (const key of this.#tokenize(text.slice(start, at))) this.#note(key);
      } else if (at > start) {
        const value = this.#slots[slotFor(this.#slots, one, other) + 2] || this.#add(one, other, text.slice(start, at));
        if (value > 0) this.#note(value - 1);
        else for (const key of this.#lists[~value] as number[]) this.#note(key);
      }
    }
    return this.#found.subarray(0, this.#foundCount);
  }

  #note(key: number): void {
    if (this.#foundCount === this.#found.length) this.#found = withRoom(this.#found, this.#foundCount + 1);
    this.#found[this.#foundCount++] = key;
  }

  #add(one: number, other: number, chunk: string): number {
    const keys = this.#tokenize(chunk);
    const value = keys.length === 1 ? (keys[0] as number) + 1 : ~(this.#lists.push(keys) - 1);
    if (++this.#size * 2 * SLOT > this.#slots.length) this.#grow();
    store(this.#slots, one, other, value);
    return value;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + 2] !== 0) store(this.#slots, old[at] as number, old[at + 1] as number, old[at + 2] as number);
    }
  }
}

/** `array` itself if it has room for `length` numbers, or else a copy that has. */
export function withRoom(array: Uint32Array, length: number): Uint32Array {
  if (length <= array.length) return array;
  const larger = new Uint32Array(length * 2);
  larger.set(array);
  return larger;
}

function store(slots: Int32Array, one: number, other: number, value: number): void {
  const at = slotFor(slots, one, other);
  slots[at] = one;
  slots[at + 1] = other;
  slots[at + 2] = value;
}

/** Where the slot with this hash starts, or else the empty one that it would take. */
function slotFor(slots: Int32Array, one: number, other: number): number {
  const mask = slots.length / SLOT - 1;
  for (let place = (one ^ (other >>> 12)) & mask; ; place = (place + 1) & mask) {
    const at = place * SLOT;
    if (slots[at + 2] === 0 || (slots[at] === one && slots[at + 1] === other)) return at;
  }
}
