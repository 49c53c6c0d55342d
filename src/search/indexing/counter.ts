import { randomUUID } from 'node:crypto';
import { copyOf, remember } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { foldersOf, type SearchDocument, textsIn } from '../document.ts';
import { type Field, keyOf, wholeValue } from '../keys.ts';
import type { Language } from '../language.ts';
import { posting } from '../postings.ts';
import { normalize, termsOf, wordsIn } from '../words.ts';
import { ChunkTable, withRoom } from './chunk-table.ts';

export interface CountedDocument {
  readonly url: string;
  /** The document in UTF-8, as its bundle will hold it. */
  readonly json: Uint8Array;
  /** The hash of `json`. */
  readonly hash: string;
  /** How many terms its text has. */
  readonly length: number;
  /** One for each key in the document, with the counter's number for that key and how often it occurs. */
  readonly postings: Uint32Array;
}

/** The counted terms of some documents. It is plain data, to be sent to the main thread. */
export interface Counts {
  readonly counterId: string;
  /** A counter numbers keys as it meets them. These are the ones that it has not told of before. */
  readonly newKeys: readonly string[];
  readonly documents: readonly CountedDocument[];
}

/** A word in a heading counts as this many in the text. */
const HEADING_WEIGHT = 3;
/** In the `title` field, a title outweighs aliases. */
const TITLE_WEIGHT = 10;

/** Counts the terms of documents. Each thread has one. */
export class TermCounter {
  readonly #id = randomUUID();
  readonly #language: Language;
  readonly #numbers = new Map<string, number>();
  readonly #tables = new Map<Field, ChunkTable>();
  readonly #newKeys: string[] = [];
  /** For the document at hand: each key's count by its number, and the numbers of those above 0. */
  #counts: Uint32Array = new Uint32Array(1024);
  #met: Uint32Array = new Uint32Array(1024);
  #metCount = 0;

  constructor(language: Language) {
    this.#language = language;
  }

  /** Counting many documents in one call is faster, since rendering between them pushes the tables out of the CPU's cache. */
  count(documents: readonly SearchDocument[]): Counts {
    const counted = documents.map((document) => this.#countDocument(document));
    return { counterId: this.#id, newKeys: this.#newKeys.splice(0), documents: counted };
  }

  #countDocument(document: SearchDocument): CountedDocument {
    const json = Buffer.from(JSON.stringify(document));
    let length = 0;
    for (const { heading, text } of document.sections) {
      length += this.#countText(heading, 'text', HEADING_WEIGHT) + this.#countText(text, 'text', 1);
    }
    for (const field of ['name', 'keywords', 'attachment', 'author'] as const) {
      for (const text of textsIn(document, field)) this.#countText(text, field, 1);
    }
    this.#countValues([document.title], 'title', TITLE_WEIGHT);
    this.#countValues(document.aliases, 'title', 1);
    this.#countValues(document.tags, 'tag', 1);
    this.#countValues(foldersOf(document), 'in', 1);
    return { url: document.url, json, hash: digest(json), length, postings: this.#takePostings() };
  }

  #takePostings(): Uint32Array {
    const postings = this.#met.slice(0, this.#metCount);
    for (let at = 0; at < postings.length; at++) {
      const key = postings[at] as number;
      postings[at] = posting(key, this.#counts[key] as number);
      this.#counts[key] = 0;
    }
    this.#metCount = 0;
    return postings;
  }

  #countValues(values: readonly string[], field: Field, weight: number): void {
    if (values.length > 0)
      this.#addKeys(new Uint32Array(values.map((value) => this.#numberOf(wholeValue(value), field))), weight);
  }

  /** Returns how many terms it has. */
  #countText(text: string, field: Field, weight: number): number {
    const keys = remember(this.#tables, field, () => new ChunkTable((chunk) => this.#keysIn(chunk, field))).keysIn(
      text,
    );
    this.#addKeys(keys, weight);
    return keys.length;
  }

  #addKeys(keys: Uint32Array, weight: number): void {
    this.#counts = withRoom(this.#counts, this.#numbers.size);
    this.#met = withRoom(this.#met, this.#metCount + keys.length);
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at] as number;
      if (this.#counts[key] === 0) this.#met[this.#metCount++] = key;
      this.#counts[key] = (this.#counts[key] as number) + weight;
    }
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
      number = this.#numbers.size;
      // V8 copies a short piece of a text by itself.
      const kept = key.length > 12 ? copyOf(key) : key;
      this.#numbers.set(kept, number);
      this.#newKeys.push(kept);
    }
    return number;
  }
}
