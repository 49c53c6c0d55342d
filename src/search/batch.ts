import type { SearchDocument } from './document.ts';
import { FIELD } from './format.ts';
import { withRoom } from './numbers.ts';
import { countOf, HIGHEST_COUNT, posting } from './postings.ts';
import { type PackedTerms, TermTable } from './term-table.ts';
import { LONGEST_TERM, termsIn } from './words.ts';

/** The counted terms of some pages, in a shape that is cheap to send between threads. */
export interface Postings {
  readonly names: readonly string[];
  /** A posting's subject is the number of one of these. */
  readonly terms: PackedTerms;
  /** Page after page, and in each field after field. */
  readonly postings: Uint32Array;
  /** Where each page's postings end. */
  readonly ends: Uint32Array;
}

const [SEPARATOR, LOWER_CASE, CAPITAL, OTHER] = [0, 1, 2, 3];
const KIND_OF_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => {
  const char = String.fromCharCode(byte);
  if (/[a-z]/.test(char)) return LOWER_CASE;
  if (/[A-Z]/.test(char)) return CAPITAL;
  return byte > 0x7f || /\d/.test(char) ? OTHER : SEPARATOR;
});
const CAPITAL_TO_LOWER_CASE = 0x20;

/** Counts the terms of pages. Every word of the wiki passes through here. */
export class PostingsBatch {
  readonly #names: string[] = [];
  readonly #documents: SearchDocument[] = [];
  readonly #ends: number[] = [];
  readonly #terms = new TermTable();
  /** The runs that are more than a plain word, such as WikiWords and all that is not ASCII, and the terms of each. */
  readonly #runs = new TermTable();
  readonly #termsOfRun: number[][] = [];
  #buffer = Buffer.alloc(0);
  #postings: Uint32Array = new Uint32Array(1024);
  #length = 0;
  /** For each term, where its latest posting ends. */
  #latest: Uint32Array = new Uint32Array(1024);
  #field = 0;
  #fieldStart = 0;

  add(name: string, document: SearchDocument): void {
    this.#names.push(name);
    this.#documents.push(document);
  }

  /** Counting waits until now, since it is twice as fast when nothing else pushes its tables out of the cache. */
  finish(): Postings {
    for (const { sections } of this.#documents.splice(0)) {
      this.#startField(FIELD.headings);
      for (const { heading } of sections) this.#read(heading);
      this.#startField(FIELD.text);
      for (const { text } of sections) this.#read(text);
      this.#ends.push(this.#length);
    }
    return {
      names: this.#names,
      terms: this.#terms.pack(),
      postings: this.#postings.slice(0, this.#length),
      ends: Uint32Array.from(this.#ends),
    };
  }

  #startField(field: number): void {
    this.#field = field;
    this.#fieldStart = this.#length;
  }

  /** Counts what `termsIn(text)` gives, but takes a plain ASCII word as its own term without asking. */
  #read(text: string): void {
    if (this.#buffer.length <= text.length * 3) this.#buffer = Buffer.alloc(text.length * 4 + 1);
    const bytes = this.#buffer;
    const length = bytes.write(text);
    bytes[length] = 0;
    for (let at = 0; at < length; at++) {
      const first = KIND_OF_BYTE[bytes[at] as number];
      if (first === SEPARATOR) continue;
      const start = at++;
      while (KIND_OF_BYTE[bytes[at] as number] === LOWER_CASE) at++;
      if (first !== OTHER && KIND_OF_BYTE[bytes[at] as number] === SEPARATOR && at - start <= LONGEST_TERM) {
        bytes[start] = (bytes[start] as number) | CAPITAL_TO_LOWER_CASE;
        this.#count(this.#terms.numberAt(bytes, start, at));
      } else {
        while (KIND_OF_BYTE[bytes[at] as number] !== SEPARATOR) at++;
        this.#countRun(this.#runs.numberAt(bytes, start, at));
      }
    }
  }

  #countRun(run: number): void {
    this.#termsOfRun[run] ??= termsIn(this.#runs.term(run)).map((term) => this.#terms.numberOf(term));
    for (const term of this.#termsOfRun[run]) this.#count(term);
  }

  #count(term: number): void {
    if (term >= this.#latest.length) this.#latest = withRoom(this.#latest, term + 1);
    const latest = this.#latest[term] as number;
    if (latest > this.#fieldStart) {
      const packed = this.#postings[latest - 1] as number;
      if (countOf(packed) < HIGHEST_COUNT) this.#postings[latest - 1] = packed + 1;
    } else {
      if (this.#length === this.#postings.length) this.#postings = withRoom(this.#postings, this.#length + 1);
      this.#postings[this.#length++] = posting(term, this.#field, 1);
      this.#latest[term] = this.#length;
    }
  }
}
