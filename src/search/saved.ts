// The index between two builds: a JSON header, then all of its typed arrays as they lie in memory.
import type { Slug } from '../wiki/urls.ts';
import type { SavedDictionary } from './dictionary.ts';
import type { IndexedPage } from './pages.ts';

export interface SavedIndex {
  readonly dictionary: SavedDictionary;
  readonly pages: readonly IndexedPage[];
  readonly shardSources: readonly string[];
}

type PageRow = [
  name: string,
  Slug,
  title: string,
  aliases: readonly string[],
  id: number,
  readonly number[],
  hash: number,
];

interface Header {
  readonly pages: readonly PageRow[];
  readonly shardSources: readonly string[];
  readonly arrayLengths: readonly number[];
}

const WORD = Uint32Array.BYTES_PER_ELEMENT;

const bytesOf = (words: Uint32Array): Uint8Array => new Uint8Array(words.buffer, words.byteOffset, words.byteLength);

export function serialise({ dictionary, pages, shardSources }: SavedIndex): Uint8Array[] {
  const { terms, rows, order } = dictionary;
  const spellings = new Uint32Array(Math.ceil(terms.bytes.length / WORD));
  bytesOf(spellings).set(terms.bytes);
  const arrays = [spellings, terms.bounds, rows, order];
  for (const { naming, body } of pages) arrays.push(naming, body);
  const header: Header = {
    pages: pages.map(({ name, slug, title, aliases, id, lengths, hash }) => [
      name,
      slug,
      title,
      aliases,
      id,
      lengths,
      hash,
    ]),
    shardSources,
    arrayLengths: arrays.map((array) => array.length),
  };
  const json = Buffer.from(JSON.stringify(header));
  const opening = new Uint32Array(1 + Math.ceil(json.length / WORD));
  opening[0] = json.length;
  bytesOf(opening).set(json, WORD);
  return [opening, ...arrays].filter((array) => array.length > 0).map(bytesOf);
}

export function deserialise(saved: Uint8Array): SavedIndex {
  // The pages' postings are never changed, so they are used in place if they are aligned.
  const bytes = saved.byteOffset % WORD === 0 ? saved : new Uint8Array(saved);
  const words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / WORD);
  const jsonLength = words[0] as number;
  const header = JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset + WORD, jsonLength).toString()) as Header;
  let end = 1 + Math.ceil(jsonLength / WORD);
  let taken = 0;

  function take(): Uint32Array {
    const start = end;
    end += header.arrayLengths[taken++] as number;
    return words.subarray(start, end);
  }

  const dictionary = { terms: { bytes: bytesOf(take()), bounds: take() }, rows: take().slice(), order: take() };
  const pages = header.pages.map(
    ([name, slug, title, aliases, id, lengths, hash]): IndexedPage => ({
      name,
      slug,
      title,
      aliases,
      id,
      naming: take(),
      body: take(),
      lengths,
      hash,
    }),
  );
  return { dictionary, pages, shardSources: header.shardSources };
}
