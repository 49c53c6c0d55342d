import type { SearchDocument } from './document.ts';
import { FIELD } from './format.ts';
import { withRoom } from './numbers.ts';
import { countOf, HIGHEST_COUNT, posting } from './postings.ts';
import { LONGEST_TERM, termsIn } from './words.ts';

/** The counted terms of some pages, in a shape that is cheap to send between threads. */
export interface Postings {
  readonly names: readonly string[];
  /** One a line. A posting's subject is a line number here. */
  readonly terms: string;
  /** Page after page, and in each field after field. */
  readonly postings: Uint32Array;
  /** Where each page's postings end. */
  readonly ends: Uint32Array;
}

/** Counts the terms of pages. Every word of the wiki passes through here. */
export class PostingsBatch {
  readonly #names: string[] = [];
  readonly #ends: number[] = [];
  readonly #terms = new Map<string, number>();
  /** The terms of runs that are more than a plain word: WikiWords, and all that is not ASCII. */
  readonly #analysed = new Map<string, number[]>();
  #postings: Uint32Array = new Uint32Array(1024);
  #length = 0;
  /** For each term, where its latest posting ends. */
  #latest: Uint32Array = new Uint32Array(1024);
  #field = 0;
  #fieldStart = 0;

  add(name: string, { sections }: SearchDocument): void {
    this.#startField(FIELD.headings);
    for (const { heading } of sections) this.#read(heading);
    this.#startField(FIELD.text);
    for (const { text } of sections) this.#read(text);
    this.#names.push(name);
    this.#ends.push(this.#length);
  }

  finish(): Postings {
    return {
      names: this.#names,
      terms: [...this.#terms.keys()].join('\n'),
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
    let start = 0;
    let isPlain = true;
    let isCapitalised = false;
    for (let at = 0; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 0;
      if (code >= 0x61 && code <= 0x7a) continue;
      const isCapital = code >= 0x41 && code <= 0x5a;
      if (isCapital && at === start) {
        isCapitalised = true;
      } else if (isCapital || code > 0x7f || (code >= 0x30 && code <= 0x39)) {
        isPlain = false;
      } else {
        if (at > start) {
          const run = text.slice(start, at);
          if (isPlain && run.length <= LONGEST_TERM) this.#count(this.#number(isCapitalised ? run.toLowerCase() : run));
          else for (const term of this.#analyse(run)) this.#count(term);
        }
        start = at + 1;
        isPlain = true;
        isCapitalised = false;
      }
    }
  }

  #analyse(run: string): number[] {
    let terms = this.#analysed.get(run);
    if (!terms) {
      terms = termsIn(run).map((term) => this.#number(term));
      if (run.length <= LONGEST_TERM) this.#analysed.set(run, terms);
    }
    return terms;
  }

  #number(term: string): number {
    let number = this.#terms.get(term);
    if (number === undefined) {
      number = this.#terms.size;
      this.#terms.set(term, number);
      this.#latest = withRoom(this.#latest, number + 1);
    }
    return number;
  }

  #count(term: number): void {
    const latest = this.#latest[term] as number;
    if (latest > this.#fieldStart) {
      const packed = this.#postings[latest - 1] as number;
      if (countOf(packed) < HIGHEST_COUNT) this.#postings[latest - 1] = packed + 1;
    } else {
      this.#postings = withRoom(this.#postings, this.#length + 1);
      this.#postings[this.#length++] = posting(term, this.#field, 1);
      this.#latest[term] = this.#length;
    }
  }
}
