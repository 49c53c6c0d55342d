import type { EmitContext, Output } from '../emit/emitter.ts';
import { fileDocument, readPageDocument, type SearchedFile } from '../emit/search.ts';
import { searchUrls } from '../search/format.ts';
import type { Counts } from '../search/indexing/counter.ts';
import { scriptOf } from '../search/indexing/files.ts';
import { type DocumentSource, SearchIndex } from '../search/indexing/search-index.ts';
import { languageOf } from '../search/language.ts';
import { packagePath } from '../support/package.ts';
import { ignore, SourceChanged } from '../support/problems.ts';
import type { PageRef } from '../wiki/view.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { Cache } from './incremental/cache.ts';

/** Merges the words that the threads have counted into the search index, and names the index's files. */
export class SearchStep {
  readonly #language: string;
  readonly #cache: Cache | null;
  /** Of the index in the cache, which is read only when a page has changed. */
  #savedChecksum: number | null;
  #index: SearchIndex | undefined;

  constructor(language: string, cache: Cache | null, savedChecksum: number | null) {
    this.#language = language;
    this.#cache = cache;
    this.#savedChecksum = savedChecksum;
  }

  add(counts: Counts): void {
    if (counts.documents.length > 0) this.#open().add(counts);
  }

  outputs(wiki: Wiki, context: EmitContext): Output[] {
    if (!context.theme.hasScripts) return [];
    const subjects = searchSubjects(wiki);
    const { files } = this.#open().publish([...subjects.keys()], documentSource(subjects, context));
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

  #open(): SearchIndex {
    if (this.#index) return this.#index;
    const saved = this.#savedChecksum === null ? undefined : this.#cache?.loadSearchIndex(this.#savedChecksum);
    // The unchanged pages' words are lost, so the build starts over and renders them all.
    if (this.#savedChecksum !== null && !saved) throw new SourceChanged('The cached search index is damaged.');
    this.#index = new SearchIndex(this.#language, saved);
    return this.#index;
  }
}

/** The pages and files that search finds, by URL. */
export type SearchSubjects = ReadonlyMap<string, PageRef | SearchedFile>;

export function searchSubjects(wiki: Wiki): SearchSubjects {
  return new Map([...wiki.index.pages.values(), ...searchedFiles(wiki)].map((subject) => [subject.url, subject]));
}

/** Given `pages`, it gives their attachments alone. */
export function searchedFiles(wiki: Wiki, pages?: readonly string[]): SearchedFile[] {
  const published = pages?.filter((name) => wiki.index.pages.has(name)).flatMap((name) => wiki.attachments(name));
  const attachments = (published ?? wiki.allAttachments()).flatMap(({ url, name, page, author }) => {
    const stored = wiki.summary(page)?.attachments.find((attachment) => attachment.name === name);
    return stored ? { url, name, page, author, file: stored.file, signature: stored.signature } : [];
  });
  if (pages) return attachments;
  return [...attachments, ...wiki.plainFiles().map((file) => ({ ...file, page: null, author: null }))];
}

/** Makes documents again. Their problems were reported the first time. */
export function documentSource(subjects: SearchSubjects, context: EmitContext): DocumentSource {
  return (url) => {
    const subject = subjects.get(url) as PageRef | SearchedFile;
    return 'file' in subject
      ? fileDocument(subject, { ...context, report: ignore })
      : readPageDocument(subject, context);
  };
}
