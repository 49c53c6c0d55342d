// A posting says how often a term occurs in one field of one page. There are millions, so each is one 32-bit number:
// 25 bits of subject, 2 of field and 5 of count. The subject is the term in a page's list, and the page in a term's.
import { FIELD } from './format.ts';

/** Scores hardly grow beyond this many occurrences. */
export const HIGHEST_COUNT = 31;

export const posting = (subject: number, field: number, count: number): number => (subject << 7) | (field << 5) | count;
export const subjectOf = (packed: number): number => packed >>> 7;
export const fieldOf = (packed: number): number => (packed >>> 5) & 3;
export const countOf = (packed: number): number => packed & HIGHEST_COUNT;
export const withSubject = (packed: number, subject: number): number => (subject << 7) | (packed & 127);

// In files, numbers are in base 32, lowest digit first, in characters that a JavaScript string need not escape.
const LAST_DIGIT = 0x3b;
const INNER_DIGIT = 0x5d;
const MOST_DIGITS = 7;
const ONCE_IN_TEXT = posting(0, FIELD.text, 1);

const decoder = new TextDecoder();
let scratch = new Uint8Array(0);

function roomFor(length: number): Uint8Array {
  if (scratch.length < length) scratch = new Uint8Array(length * 2);
  return scratch;
}

function writeNumber(bytes: Uint8Array, start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest > 31; rest >>>= 5) bytes[at++] = INNER_DIGIT + (rest & 31);
  bytes[at] = LAST_DIGIT + rest;
  return at + 1;
}

export function encodeNumbers(numbers: readonly number[]): string {
  const bytes = roomFor(numbers.length * MOST_DIGITS);
  let end = 0;
  for (const number of numbers) end = writeNumber(bytes, end, number);
  return decoder.decode(bytes.subarray(0, end));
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
  return encodeNumbers(ids.map((id, at) => (at > 0 ? id - (ids[at - 1] as number) : id)));
}

export function decodeIds(text: string): number[] {
  const ids = decodeNumbers(text);
  for (let at = 1; at < ids.length; at++) ids[at] = (ids[at] as number) + (ids[at - 1] as number);
  return ids;
}

/**
 * Writes lists of postings, each in order of page id, with spaces between them. A posting is twice the gap from the
 * id before. Unless it is the usual "once, in the text", one is added and its field and count follow.
 */
export function encodePostings(postings: Uint32Array, listSizes: readonly number[]): string {
  const bytes = roomFor(postings.length * (MOST_DIGITS + 2) + listSizes.length);
  let end = 0;
  let at = 0;
  for (const size of listSizes) {
    if (end > 0) bytes[end++] = 0x20;
    let previous = 0;
    for (const listEnd = at + size; at < listEnd; at++) {
      const packed = postings[at] as number;
      const detail = withSubject(packed, 0) ^ ONCE_IN_TEXT;
      end = writeNumber(bytes, end, (subjectOf(packed) - previous) * 2 + (detail === 0 ? 0 : 1));
      if (detail !== 0) end = writeNumber(bytes, end, detail);
      previous = subjectOf(packed);
    }
  }
  return decoder.decode(bytes.subarray(0, end));
}

/** Reads one list. */
export function decodePostings(text: string): number[] {
  const numbers = decodeNumbers(text);
  const postings: number[] = [];
  let id = 0;
  for (let at = 0; at < numbers.length; at++) {
    const gap = numbers[at] as number;
    const detail = gap & 1 ? (numbers[++at] as number) : 0;
    id += gap >>> 1;
    postings.push(withSubject(detail ^ ONCE_IN_TEXT, id));
  }
  return postings;
}
