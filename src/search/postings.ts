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
const MOST_DIGITS_OF_POSTING = 8;
const SPACE = 0x20;

/** Writes a number in characters that JSON need not escape, and returns where it ends. */
function writeNumber(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest > 31; rest >>>= 5) bytes[at++] = INNER_DIGIT + (rest & 31);
  bytes[at] = LAST_DIGIT + rest;
  return at + 1;
}

export function encodeNumbers(numbers: readonly number[]): string {
  const bytes = new Uint8Array(numbers.length * MOST_DIGITS);
  let end = 0;
  for (const number of numbers) end = writeNumber(bytes, end, number);
  return new TextDecoder().decode(bytes.subarray(0, end));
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

/** Writes lists of postings, each in order of id, with spaces between them. */
export function encodePostings(lists: readonly Uint32Array[]): string {
  const bytes = new Uint8Array(lists.reduce((room, list) => room + list.length * MOST_DIGITS_OF_POSTING + 1, 0));
  let end = 0;
  for (const list of lists) {
    if (end > 0) bytes[end++] = SPACE;
    end = writePostings(bytes, end, list);
  }
  return new TextDecoder().decode(bytes.subarray(0, end));
}

/** A posting is twice the gap from the id before. Unless its count is the usual 1, one is added and the count follows. */
function writePostings(bytes: Uint8Array, start: number, list: Uint32Array): number {
  let end = start;
  let previous = 0;
  for (let at = 0; at < list.length; at++) {
    const packed = list[at] as number;
    const isRepeated = countOf(packed) > 1;
    end = writeNumber(bytes, end, (idOf(packed) - previous) * 2 + (isRepeated ? 1 : 0));
    if (isRepeated) end = writeNumber(bytes, end, countOf(packed));
    previous = idOf(packed);
  }
  return end;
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
