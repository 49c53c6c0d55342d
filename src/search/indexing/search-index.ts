import { deserialize, serialize } from 'node:v8';
import { remember } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { SourceChanged } from '../../support/problems.ts';
import type { SearchDocument } from '../document.ts';
import { lengthClassOf, type SearchManifest, searchUrls } from '../format.ts';
import { languageOf } from '../language.ts';
import { countOf, encodeIds, encodeNumbers, idOf, posting } from '../postings.ts';
import { bundleFiles } from './bundles.ts';
import type { CountedDocument, Counts } from './counter.ts';
import { Dictionary, type SavedDictionary } from './dictionary.ts';
import { type IndexFile, indexFile } from './files.ts';
import { assignIds, idLimitFor } from './ids.ts';
import { shardFiles } from './shards.ts';
import { wordListFiles } from './word-lists.ts';

const NO_ID = -1;

interface IndexedDocument extends Omit<CountedDocument, 'json'> {
  /** The size of its JSON. */
  readonly bytes: number;
  /** The id under which the dictionary has tallied its postings, which have the dictionary's numbers. */
  id: number;
}

interface SavedIndex {
  readonly dictionary: SavedDictionary;
  readonly documents: Map<string, IndexedDocument>;
  readonly shardFingerprints: ReadonlySet<string>;
}

/** Makes the document with a URL again. */
export type DocumentSource = (url: string) => SearchDocument;

export interface Publication {
  readonly manifest: SearchManifest;
  /** The manifest's own file is the last, so that it is written after all that it names. */
  readonly files: readonly IndexFile[];
  urlOf(id: number): string;
}

/**
 * The search index of a whole site. A build calls `add` for the documents that changed, and then `publish`.
 * The files depend only on what the documents are, never on how they came to be so.
 */
export class SearchIndex {
  readonly #language: string;
  readonly #dictionary: Dictionary;
  /** By URL. */
  readonly #documents: SavedIndex['documents'];
  /** The documents' JSON, by URL. It is as large as the wiki, so it is dropped once it is in a bundle. */
  readonly #unwritten = new Map<string, Uint8Array>();
  /** The dictionary's number for each key of each counter. */
  readonly #numbersByCounter = new Map<string, number[]>();
  #shardFingerprints: ReadonlySet<string>;
  #wordLists: { readonly vocabulary: string; readonly files: readonly IndexFile[] } | undefined;

  /** `language` is a tag, and `saved` is what `save` gave. */
  constructor(language: string, saved?: Uint8Array) {
    const state: SavedIndex | undefined = saved && deserialize(saved);
    this.#language = language;
    this.#dictionary = new Dictionary(state?.dictionary);
    this.#documents = state?.documents ?? new Map();
    this.#shardFingerprints = state?.shardFingerprints ?? new Set();
  }

  /** Replaces the documents with these URLs. A counter's counts must all come, in order, before one `publish`. */
  add({ counterId, newKeys, documents }: Counts): void {
    const numbers = remember(this.#numbersByCounter, counterId, () => []);
    for (const key of newKeys) numbers.push(this.#dictionary.numberOf(key));
    for (const { url, json, hash, length, postings } of documents) {
      if (this.#documents.get(url)?.hash === hash) continue;
      this.#remove(url);
      this.#documents.set(url, {
        url,
        hash,
        length,
        bytes: json.length,
        postings: renumber(postings, numbers),
        id: NO_ID,
      });
      this.#unwritten.set(url, json);
    }
  }

  /**
   * Names the files for the documents with these URLs, which must come in a fixed order, and drops all trace of any
   * other. `documentAt` is asked for an unchanged document when a neighbour's edit has its bundle written again.
   */
  publish(urls: readonly string[], documentAt: DocumentSource): Publication {
    this.#numbersByCounter.clear();
    const published = new Set(urls);
    for (const url of this.#documents.keys()) if (!published.has(url)) this.#remove(url);
    const byId = this.#placeById(
      urls.map((url) => this.#documents.get(url)).filter((document) => document !== undefined),
    );
    const documents = byId.filter((document) => document !== undefined);

    const order = this.#dictionary.sort();
    const shards = shardFiles(this.#dictionary, order, documents, this.#shardFingerprints);
    this.#shardFingerprints = new Set(shards.map(({ fingerprint }) => fingerprint));
    const wordLists = this.#wordListsFor(order);
    const bundles = bundleFiles(documents, (document) => this.#takeJson(document, documentAt));

    const manifest: SearchManifest = {
      language: this.#language,
      shards: shards.map(({ firstKey, name, version }) => ({ firstKey, name, version })),
      wordListVersions: wordLists.map(({ version }) => version),
      bundleStarts: encodeIds(bundles.map(({ firstId }) => firstId)),
      bundleVersions: bundles.map(({ version }) => version),
      lengths: encodeNumbers(byId.map((document) => (document ? lengthClassOf(document.length) : 0))),
    };
    const json = Buffer.from(JSON.stringify(manifest));
    const files = [...bundles, ...shards, ...wordLists, indexFile(searchUrls.manifest, digest(json), () => [json])];
    return { manifest, files, urlOf: (id) => byId[id]?.url ?? '' };
  }

  /** To be called after `publish`. */
  save(): Uint8Array {
    const dictionary = this.#dictionary.save();
    return serialize({
      dictionary,
      documents: this.#documents,
      shardFingerprints: this.#shardFingerprints,
    } satisfies SavedIndex);
  }

  /** Gives each document its id, and returns them with the id as their index. */
  #placeById(documents: readonly IndexedDocument[]): (IndexedDocument | undefined)[] {
    const ids = assignIds(documents.map(({ url }) => url));
    const byId = new Array<IndexedDocument | undefined>(idLimitFor(ids.length)).fill(undefined);
    documents.forEach((document, at) => {
      const id = ids[at] as number;
      this.#setId(document, id);
      byId[id] = document;
    });
    return byId;
  }

  /** Most edits bring no new word and take none away. */
  #wordListsFor(order: readonly number[]): readonly IndexFile[] {
    const { keys } = this.#dictionary;
    // Numbers are never used again, so these two tell of any key that came or went.
    const vocabulary = `${keys.length} ${order.length}`;
    if (this.#wordLists?.vocabulary !== vocabulary) {
      const sortedKeys = order.map((number) => keys[number] as string);
      this.#wordLists = { vocabulary, files: wordListFiles(sortedKeys, languageOf(this.#language)) };
    }
    return this.#wordLists.files;
  }

  #takeJson({ url, hash }: IndexedDocument, documentAt: DocumentSource): Uint8Array {
    const kept = this.#unwritten.get(url);
    if (kept && this.#unwritten.delete(url)) return kept;
    const json = JSON.stringify(documentAt(url));
    if (digest(json) !== hash) throw new SourceChanged(url);
    return Buffer.from(json);
  }

  #setId(document: IndexedDocument, id: number): void {
    if (document.id === id) return;
    if (document.id !== NO_ID) this.#dictionary.tally(document.postings, document.id, -1);
    if (id !== NO_ID) this.#dictionary.tally(document.postings, id, 1);
    document.id = id;
  }

  #remove(url: string): void {
    const document = this.#documents.get(url);
    if (document) this.#setId(document, NO_ID);
    this.#documents.delete(url);
    this.#unwritten.delete(url);
  }
}

/** Changes the postings in place, from a counter's numbers to the dictionary's. */
function renumber(postings: Uint32Array, numbers: readonly number[]): Uint32Array {
  for (let at = 0; at < postings.length; at++) {
    const packed = postings[at] as number;
    postings[at] = posting(numbers[idOf(packed)] as number, countOf(packed));
  }
  return postings;
}
