import { randomUUID } from 'node:crypto';
import { copyOf } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { foldersOf, type SearchDocument, textsIn } from '../document.ts';
import { type Field, keyOf, wholeValue } from '../keys.ts';
import type { Language } from '../language.ts';
import { posting } from '../postings.ts';
import { normalize, termsOf, wordsIn } from '../words.ts';
import { ChunkTable } from './chunk-table.ts';

export interface CountedDocument {
  readonly url: string;
  /** The document in UTF-8, as its bundle will hold it. */
  readonly json: Uint8Array;
  /** Of `json`. */
  readonly hash: string;
  /** How many terms its text has. */
  readonly length: number;
  /** Each has the counter's number for a key. */
  readonly postings: Uint32Array;
}

/** What a counter has counted since it was last asked. It is plain data, to be sent to the main thread. */
export interface Counts {
  readonly counterId: string;
  /** A counter numbers keys as it meets them. These are the ones that it has not told of before. */
  readonly newKeys: readonly string[];
  readonly documents: readonly CountedDocument[];
}

/** A word in a heading counts as this many in the text. */
const HEADING_WEIGHT = 3;
/** In the `title` field, this count tells a title from an alias. */
const TITLE_COUNT = 2;

/** Counts the terms of documents. Each thread has one. */
export class TermCounter {
  readonly #id = randomUUID();
  readonly #language: Language;
  readonly #numbers = new Map<string, number>();
  readonly #chunks = new ChunkTable((chunk) => this.#keysIn(chunk, 'text'));
  readonly #newKeys: string[] = [];
  readonly #waiting: SearchDocument[] = [];
  /** For the document at hand: each key's count by its number, and the numbers of those above 0. */
  readonly #counts: number[] = [];
  readonly #met: number[] = [];

  constructor(language: Language) {
    this.#language = language;
  }

  add(document: SearchDocument): void {
    this.#waiting.push(document);
  }

  /** Counting waits until now, since it is much faster when rendering does not push its tables out of the CPU's cache. */
  take(): Counts {
    const documents = this.#waiting.splice(0).map((document) => this.#countDocument(document));
    return { counterId: this.#id, newKeys: this.#newKeys.splice(0), documents };
  }

  #countDocument(document: SearchDocument): CountedDocument {
    const json = Buffer.from(JSON.stringify(document));
    let length = 0;
    const countOnce = (key: number): void => {
      length++;
      this.#count(key, 1);
    };
    for (const { heading, text } of document.sections) {
      for (let time = 0; time < HEADING_WEIGHT; time++) this.#chunks.forEachKey(heading, countOnce);
      this.#chunks.forEachKey(text, countOnce);
    }
    for (const field of ['name', 'keywords', 'attachment', 'author'] as const) {
      for (const text of textsIn(document, field)) for (const key of this.#keysIn(text, field)) this.#count(key, 1);
    }
    this.#countValues([document.title], 'title', TITLE_COUNT);
    this.#countValues(document.aliases, 'title', 1);
    this.#countValues(document.tags, 'tag', 1);
    this.#countValues(foldersOf(document), 'in', 1);
    return { url: document.url, json, hash: digest(json), length, postings: this.#takePostings() };
  }

  #takePostings(): Uint32Array {
    const postings = new Uint32Array(this.#met.length);
    for (let at = postings.length - 1; at >= 0; at--) {
      const key = this.#met.pop() as number;
      postings[at] = posting(key, this.#counts[key] as number);
      this.#counts[key] = 0;
    }
    return postings;
  }

  #countValues(values: readonly string[], field: Field, count: number): void {
    for (const value of new Set(values.map(wholeValue))) this.#count(this.#numberOf(value, field), count);
  }

  #count(key: number, count: number): void {
    const before = this.#counts[key] as number;
    if (before === 0) this.#met.push(key);
    this.#counts[key] = before + count;
  }

  #keysIn(text: string, field: Field): number[] {
    const keys: number[] = [];
    for (const word of wordsIn(text))
      for (const term of termsOf(word)) keys.push(this.#numberOf(normalize(term.text), field));
    return keys;
  }

  #numberOf(form: string, field: Field): number {
    const key = keyOf(form, field, this.#language);
    let number = this.#numbers.get(key);
    if (number === undefined) {
      number = this.#counts.push(0) - 1;
      const kept = copyOf(key);
      this.#numbers.set(kept, number);
      this.#newKeys.push(kept);
    }
    return number;
  }
}
