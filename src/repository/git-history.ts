import { closeSync, openSync } from 'node:fs';
import { cleanLine } from './decode.ts';
import { HISTORY_FOLDER } from './file-names.ts';
import { type Checkout, fields, git } from './git.ts';
import type { BlobRange, PageCommit } from './types.ts';

interface Change {
  /** The commit's place in the history, oldest first. */
  readonly order: number;
  readonly author: string;
  readonly date: number;
  readonly subject: string;
  readonly file: string;
  readonly blobId: string;
}

// The whole checkout is searched, so that a page is followed from before its folder was moved.
const PATHS = [
  ...['txt', 'md', 'properties'].map((extension) => `:(top,icase)*.${extension}`),
  ...['txt', 'md'].map((extension) => `:(top,exclude,glob)**/${HISTORY_FOLDER}/*/*.${extension}`),
];

/** The commits of every page, from three git processes in all. Their texts are copied to one file, not held in memory. */
export class GitHistory {
  readonly #checkout: Checkout;
  readonly #changes: Map<string, Change[]>;
  readonly #ranges: Map<string, BlobRange>;

  constructor(checkout: Checkout, blobFile: string) {
    this.#checkout = checkout;
    this.#changes = readChanges(checkout);
    const ofPages = [...this.#changes].filter(([file]) => /^[^/]*\.(?:txt|md)$/i.test(file));
    const inOrder = ofPages.flatMap(([, changes]) => changes).sort((a, b) => a.order - b.order);
    this.#ranges = copyBlobs(checkout, [...new Set(inOrder.map(({ blobId }) => blobId))], blobFile);
  }

  commitsOf(file: string, sidecars: readonly string[]): PageCommit[] {
    // JSPWiki has saved the page since the last commit, so its own history is the whole story.
    if (sidecars.some((sidecar) => this.#checkout.isModified(sidecar) && this.#changes.has(sidecar))) return [];
    const sidecarOrder = Math.max(-1, ...sidecars.map((sidecar) => this.#changes.get(sidecar)?.at(-1)?.order ?? -1));
    return (this.#changes.get(file) ?? []).map((change) => ({
      author: change.author,
      date: change.date,
      subject: change.subject,
      isMarkdown: /\.md$/i.test(change.file),
      blob: this.#ranges.get(change.blobId) ?? [0, 0],
      afterSidecar: change.order > sidecarOrder,
    }));
  }
}

/** The changes that led to each file that is in the checkout's folder today. */
function readChanges(checkout: Checkout): Map<string, Change[]> {
  const format = ['--format=%x01%at%x02%aN%x02%s', '--encoding=UTF-8', '--raw', '-z', '--no-abbrev', '--no-relative'];
  const printed = git(checkout.folder, [
    'log',
    '--reverse',
    '--topo-order',
    '-M',
    '-l0',
    '-c',
    ...format,
    '--',
    ...PATHS,
  ]);
  const remaining = fields(printed).reverse();
  const byFile = new Map<string, Change[]>();
  let commit = { order: 0, author: '', date: 0, subject: '' };
  for (let field = remaining.pop(); field !== undefined; field = remaining.pop()) {
    if (field.startsWith('\x01')) {
      const [seconds, author = '', subject = ''] = field.slice(1).split('\x02').map(cleanLine);
      commit = { order: commit.order + 1, author, date: Number(seconds) * 1000, subject };
      continue;
    }
    const [blobId = '', status = ''] = field.split(' ').slice(-2);
    const from = remaining.pop() ?? '';
    const file = /^R\d/.test(status) ? (remaining.pop() ?? '') : from;
    const changes = byFile.get(from) ?? [];
    byFile.delete(from);
    if (/^0+$/.test(blobId)) continue;
    if (file !== from || changes.at(-1)?.blobId !== blobId) changes.push({ ...commit, file, blobId });
    byFile.set(file, changes);
  }
  const { prefix } = checkout;
  const inFolder = [...byFile].filter(([file]) => file.startsWith(prefix));
  return new Map(inFolder.map(([file, changes]) => [file.slice(prefix.length), changes]));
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
