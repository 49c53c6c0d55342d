import { closeSync, openSync } from 'node:fs';
import type { Encoding } from '../../support/encoding.ts';
import type { Layout } from '../layouts/layout.ts';
import type { BlobRange, PageCommit, TextAbove } from '../types.ts';
import { type Checkout, git } from './git.ts';
import { type CommittedText, type GitChange, readLog } from './git-log.ts';
import { PagesAbove } from './pages-above.ts';

/** The commits of every page, from three git processes in all. Their texts are copied to one file, not held in memory. */
export class GitHistory {
  readonly #changes: Map<string, GitChange[]>;
  readonly #ranges: Map<string, BlobRange>;
  readonly #pagesAbove: PagesAbove;
  readonly #fileOf: (path: string) => string;

  constructor(checkout: Checkout, layout: Layout, encoding: Encoding, blobFile: string) {
    const { changes, texts } = readLog(checkout, layout);
    this.#fileOf = (path) => layout.fileOfCommitted(path, checkout.prefix);
    this.#changes = changes;
    const pageTexts = texts.filter(({ file }) => layout.isPageFile(this.#fileOf(file)));
    this.#pagesAbove = new PagesAbove(pageTexts, (path) => layout.pageNameOf(this.#fileOf(path), encoding));
    const ofPages = [...changes].filter(([file]) => layout.isPageFile(file));
    const inOrder = ofPages.flatMap(([, changes]) => changes).sort((a, b) => a.order - b.order);
    const above = ofPages.flatMap(([file]) => this.#aboveFormerFiles(file));
    this.#ranges = copyBlobs(checkout, [...new Set([...inOrder, ...above].map(({ blobId }) => blobId))], blobFile);
  }

  /** Undefined for a page that has never had a name below another page's. */
  textsAbove(file: string): TextAbove[] | undefined {
    const texts = this.#aboveFormerFiles(file).map(({ formerFile, file, blobId }) => ({
      formerFile,
      file: this.#fileOf(file),
      blobId,
      blob: this.#ranges.get(blobId),
    }));
    return texts.length > 0 ? texts : undefined;
  }

  commitsOf(file: string, sidecars: readonly string[]): PageCommit[] {
    const sidecarOrder = Math.max(-1, ...sidecars.map((sidecar) => this.#changes.get(sidecar)?.at(-1)?.order ?? -1));
    return (this.#changes.get(file) ?? []).map((change) => ({
      author: change.author,
      date: change.date,
      subject: change.subject,
      file: this.#fileOf(change.file),
      blobId: change.blobId,
      blob: this.#ranges.get(change.blobId) ?? [0, 0],
      afterSidecar: change.order > sidecarOrder,
    }));
  }

  #aboveFormerFiles(file: string): (CommittedText & { formerFile: string })[] {
    const seen = new Set([file]);
    return (this.#changes.get(file) ?? []).flatMap((change) => {
      const formerFile = this.#fileOf(change.file);
      if (seen.has(formerFile)) return [];
      seen.add(formerFile);
      return this.#pagesAbove.textsSince(change.file, change.order).map((text) => ({ ...text, formerFile }));
    });
  }
}

function copyBlobs(checkout: Checkout, ids: readonly string[], blobFile: string): Map<string, BlobRange> {
  const input = ids.map((id) => `${id}\n`).join('');
  const sizes = git(checkout.folder, ['cat-file', '--batch-check=%(objectsize)'], input).toString().split('\n');
  const descriptor = openSync(blobFile, 'w');
  try {
    git(checkout.folder, ['cat-file', '--batch=%(objectsize)'], input, descriptor);
  } finally {
    closeSync(descriptor);
  }
  // Each text comes as its size on a line, its bytes, and a line end.
  const ranges = new Map<string, BlobRange>();
  let offset = 0;
  for (const [index, id] of ids.entries()) {
    const size = sizes[index] ?? '';
    offset += size.length + 1;
    if (!/^\d+$/.test(size)) continue;
    ranges.set(id, [offset, Number(size)]);
    offset += Number(size) + 1;
  }
  return ranges;
}
