// A posting says how often a key occurs in a document. There are millions, so each is one 32-bit number: a count in
// the low bits, and above it the document's id in a key's list, or the key's number in a document's list.

const COUNT_BITS = 6;
/** Scores hardly grow beyond this many occurrences. */
const HIGHEST_COUNT = 2 ** COUNT_BITS - 1;

export const posting = (id: number, count: number): number => (id << COUNT_BITS) | Math.min(count, HIGHEST_COUNT);
export const idOf = (packed: number): number => packed >>> COUNT_BITS;
export const countOf = (packed: number): number => packed & HIGHEST_COUNT;

// In files, numbers are in base 32, lowest digit first. A number's last digit has characters of its own.
const LAST_DIGIT = 0x3b;
const INNER_DIGIT = 0x5d;
const MOST_DIGITS = 7;
const SPACE = 0x20;

/** Writes numbers in characters that JSON need not escape. */
class NumberWriter {
  readonly #bytes: Uint8Array;
  #end = 0;

  constructor(mostNumbers: number) {
    this.#bytes = new Uint8Array(mostNumbers * MOST_DIGITS);
  }

  number(value: number): void {
    let rest = value;
    for (; rest > 31; rest >>>= 5) this.#bytes[this.#end++] = INNER_DIGIT + (rest & 31);
    this.#bytes[this.#end++] = LAST_DIGIT + rest;
  }

  space(): void {
    this.#bytes[this.#end++] = SPACE;
  }

  text(): string {
    return new TextDecoder().decode(this.#bytes.subarray(0, this.#end));
  }
}

export function encodeNumbers(numbers: readonly number[] | Uint8Array): string {
  const writer = new NumberWriter(numbers.length);
  for (const number of numbers) writer.number(number);
  return writer.text();
}

export function decodeNumbers(text: string): number[] {
  const numbers: number[] = [];
  let value = 0;
  let shift = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= INNER_DIGIT) {
      value |= (code - INNER_DIGIT) << shift;
      shift += 5;
    } else {
      numbers.push(value | ((code - LAST_DIGIT) << shift));
      value = shift = 0;
    }
  }
  return numbers;
}

/** Rising numbers, as the gaps between them. */
export function encodeIds(ids: readonly number[]): string {
  return encodeNumbers(ids.map((id, at) => id - (ids[at - 1] ?? 0)));
}

export function decodeIds(text: string): number[] {
  let id = 0;
  return decodeNumbers(text).map((gap) => (id += gap));
}

/**
 * Writes lists of postings, each in order of id, with spaces between them. A posting is twice the gap from the id
 * before. Unless its count is the usual 1, one is added and the count follows.
 */
export function encodePostings(lists: readonly Uint32Array[]): string {
  const writer = new NumberWriter(lists.reduce((numbers, list) => numbers + 2 * list.length, 0));
  for (const list of lists) {
    if (list !== lists[0]) writer.space();
    let previous = 0;
    for (let at = 0; at < list.length; at++) {
      const packed = list[at] as number;
      const isRepeated = countOf(packed) > 1;
      writer.number((idOf(packed) - previous) * 2 + (isRepeated ? 1 : 0));
      if (isRepeated) writer.number(countOf(packed));
      previous = idOf(packed);
    }
  }
  return writer.text();
}

/** Reads one list. */
export function decodePostings(text: string): number[] {
  const numbers = decodeNumbers(text);
  const postings: number[] = [];
  let id = 0;
  for (let at = 0; at < numbers.length; at++) {
    const gap = numbers[at] as number;
    id += gap >>> 1;
    postings.push(posting(id, gap & 1 ? (numbers[++at] as number) : 1));
  }
  return postings;
}
