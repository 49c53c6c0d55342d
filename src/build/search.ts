import type { EmitContext, Output } from '../emit/emitter.ts';
import { fileDocument, readPageDocument, type SearchedFile } from '../emit/search.ts';
import { searchUrls } from '../search/format.ts';
import type { Counts } from '../search/indexing/counter.ts';
import { scriptOf } from '../search/indexing/files.ts';
import { type DocumentSource, SearchIndex } from '../search/indexing/search-index.ts';
import { languageOf } from '../search/language.ts';
import { packagePath } from '../support/package.ts';
import { ignore } from '../support/problems.ts';
import type { PageRef } from '../wiki/view.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { Cache } from './incremental/cache.ts';

/** Merges the words that the threads have counted into the search index, and names the index's files. */
export class SearchStep {
  readonly #language: string;
  readonly #cache: Cache | null;
  /** The checksum of the index in the cache, or null if there is none. */
  #savedChecksum: number | null;
  #index: SearchIndex | undefined;

  constructor(language: string, cache: Cache | null, savedChecksum: number | null) {
    this.#language = language;
    this.#cache = cache;
    this.#savedChecksum = savedChecksum;
  }

  /** Reads the index from the cache, or else starts an empty one. Returns false if the cached one is lost or damaged. */
  load(): boolean {
    if (this.#index) return true;
    const saved = this.#savedChecksum === null ? undefined : this.#cache?.loadSearchIndex(this.#savedChecksum);
    this.#index = new SearchIndex(this.#language, saved);
    return saved !== undefined || this.#savedChecksum === null;
  }

  add(counts: Counts): void {
    this.#loaded().add(counts);
  }

  outputs(wiki: Wiki, context: EmitContext): Output[] {
    if (!context.theme.hasScripts) return [];
    const subjects = searchSubjects(wiki);
    const { files } = this.#loaded().publish([...subjects.keys()], documentSource(subjects, context));
    const outputs = files.map(
      (file): Output => ({ url: file.url, cacheKey: file.fingerprint, render: () => scriptOf(file) }),
    );
    const { stemmer } = languageOf(this.#language);
    if (stemmer === undefined) return outputs;
    const copyOf = packagePath('lib', 'search-languages', `${stemmer}.js`);
    return [{ url: searchUrls.stemming, cacheKey: stemmer, render: () => ({ copyOf }) }, ...outputs];
  }

  /** Writes the index to the cache, and returns the checksum that it is known by there. */
  save(): number | null {
    return this.#index && this.#cache ? this.#cache.saveSearchIndex(this.#index.save()) : this.#savedChecksum;
  }

  forget(): void {
    this.#index = undefined;
    this.#savedChecksum = null;
  }

  #loaded(): SearchIndex {
    if (!this.#index) throw new Error('load must be called first.');
    return this.#index;
  }
}

/** The pages and files that search finds, by URL. */
export type SearchSubjects = ReadonlyMap<string, PageRef | SearchedFile>;

export function searchSubjects(wiki: Wiki): SearchSubjects {
  return new Map([...wiki.index.pages.values(), ...searchedFiles(wiki)].map((subject) => [subject.url, subject]));
}

/** Every attachment and plain file that search finds. */
export function searchedFiles(wiki: Wiki): SearchedFile[] {
  const plainFiles = wiki.plainFiles().map((file) => ({ ...file, page: null, author: null }));
  return [...searchedAttachments(wiki, wiki.pageNames()), ...plainFiles];
}

/** The attachments of those among `pages` that are published. */
export function searchedAttachments(wiki: Wiki, pages: readonly string[]): SearchedFile[] {
  const attachments = pages.filter((name) => wiki.index.pages.has(name)).flatMap((name) => wiki.attachments(name));
  return attachments.flatMap(({ url, name, page, author }) => {
    const stored = wiki.summary(page)?.attachments.find((attachment) => attachment.name === name);
    return stored ? { url, name, page, author, file: stored.file, signature: stored.signature } : [];
  });
}

/** Makes the search document for a URL outside its task. That task reports its problems, so here they are ignored. */
export function documentSource(subjects: SearchSubjects, context: EmitContext): DocumentSource {
  return (url) => {
    const subject = subjects.get(url) as PageRef | SearchedFile;
    return 'file' in subject
      ? fileDocument(subject, { ...context, report: ignore })
      : readPageDocument(subject, context);
  };
}
