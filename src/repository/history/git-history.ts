import { closeSync, openSync } from 'node:fs';
import type { Layout } from '../layouts/layout.ts';
import type { BlobRange, PageCommit } from '../types.ts';
import { type Checkout, git } from './git.ts';
import { type GitChange, readChanges } from './git-log.ts';

/** The commits of every page, from three git processes in all. Their texts are copied to one file, not held in memory. */
export class GitHistory {
  readonly #changes: Map<string, GitChange[]>;
  readonly #ranges: Map<string, BlobRange>;
  readonly #fileOf: (path: string) => string;

  constructor(checkout: Checkout, layout: Layout, blobFile: string) {
    this.#fileOf = (path) => layout.fileOfCommitted(path, checkout.prefix);
    this.#changes = readChanges(checkout, layout);
    const ofPages = [...this.#changes].filter(([file]) => layout.isPageFile(file));
    const inOrder = ofPages.flatMap(([, changes]) => changes).sort((a, b) => a.order - b.order);
    this.#ranges = copyBlobs(checkout, [...new Set(inOrder.map(({ blobId }) => blobId))], blobFile);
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
