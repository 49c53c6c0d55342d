import { closeSync, openSync } from 'node:fs';
import { posix } from 'node:path';
import { type Checkout, git } from './git.ts';
import { type GitChange, readChanges } from './git-log.ts';
import type { BlobRange, PageCommit } from './types.ts';

/** The commits of every page, from three git processes in all. Their texts are copied to one file, not held in memory. */
export class GitHistory {
  readonly #changes: Map<string, GitChange[]>;
  readonly #ranges: Map<string, BlobRange>;

  constructor(checkout: Checkout, blobFile: string) {
    this.#changes = readChanges(checkout);
    const ofPages = [...this.#changes].filter(([file]) => /^[^/]*\.(?:txt|md)$/i.test(file));
    const inOrder = ofPages.flatMap(([, changes]) => changes).sort((a, b) => a.order - b.order);
    this.#ranges = copyBlobs(checkout, [...new Set(inOrder.map(({ blobId }) => blobId))], blobFile);
  }

  commitsOf(file: string, sidecars: readonly string[]): PageCommit[] {
    const sidecarOrder = Math.max(-1, ...sidecars.map((sidecar) => this.#changes.get(sidecar)?.at(-1)?.order ?? -1));
    return (this.#changes.get(file) ?? []).map((change) => ({
      author: change.author,
      date: change.date,
      subject: change.subject,
      file: posix.basename(change.file),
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
