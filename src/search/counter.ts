import { randomUUID } from 'node:crypto';
import type { SearchDocument } from './document.ts';
import { FIELD } from './format.ts';
import { withRoom } from './numbers.ts';
import { countOf, HIGHEST_COUNT, posting } from './postings.ts';
import { type PackedTerms, TermTable } from './term-table.ts';
import { LONGEST_TERM, termsIn } from './words.ts';

/** The counted terms of some pages, in a shape that is cheap to send between threads. */
export interface Postings {
  readonly names: readonly string[];
  /** Names the counter. A posting's subject is a term's number among all that this counter has met. */
  readonly counter: string;
  /** Those that it met since its last postings. */
  readonly newTerms: PackedTerms;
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
export class TermCounter {
  readonly #id = randomUUID();
  readonly #terms = new TermTable();
  #termsTaken = 0;
  /** The runs that are more than a plain word, such as WikiWords and all that is not ASCII, and the terms of each. */
  readonly #runs = new TermTable();
  readonly #termsOfRun: number[][] = [];
  /** The pages that wait to be counted: their fields in UTF-8, end to end, and where each ends. */
  readonly #names: string[] = [];
  readonly #fieldEnds: number[] = [];
  #bytes = Buffer.alloc(0);
  #postings: Uint32Array = new Uint32Array(1024);
  #length = 0;
  /** For each term, where its latest posting ends. */
  #latest: Uint32Array = new Uint32Array(1024);
  #field = 0;
  #fieldStart = 0;

  add(name: string, { sections }: SearchDocument): void {
    this.#names.push(name);
    this.#addField(sections.map(({ heading }) => heading));
    this.#addField(sections.map(({ text }) => text));
  }

  /** Counting waits until now, since it is twice as fast when nothing else pushes its tables out of the cache. */
  take(): Postings {
    const fieldEnds = this.#fieldEnds.splice(0);
    const ends = new Uint32Array(this.#names.length);
    this.#length = 0;
    this.#latest.fill(0);
    for (const [at, end] of fieldEnds.entries()) {
      this.#field = at % 2 === 0 ? FIELD.headings : FIELD.text;
      this.#fieldStart = this.#length;
      this.#read(this.#bytes, fieldEnds[at - 1] ?? 0, end);
      ends[at >> 1] = this.#length;
    }
    const newTerms = this.#terms.pack(this.#termsTaken);
    this.#termsTaken = this.#terms.size;
    const postings = this.#postings.slice(0, this.#length);
    return { names: this.#names.splice(0), counter: this.#id, newTerms, postings, ends };
  }

  /** A separator follows each text. */
  #addField(texts: readonly string[]): void {
    let end = this.#fieldEnds.at(-1) ?? 0;
    for (const text of texts) {
      const room = end + text.length * 3 + 1;
      if (room > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], room * 2);
      end += this.#bytes.write(text, end);
      this.#bytes[end++] = 0;
    }
    this.#fieldEnds.push(end);
  }

  /** Counts what `termsIn` gives, but takes a plain ASCII word as its own term without asking. */
  #read(bytes: Buffer, from: number, to: number): void {
    for (let at = from; at < to; at++) {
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
