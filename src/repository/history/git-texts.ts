// The texts of old commits. A process for each would be slow, and all of them can be hundreds of megabytes that a
// rebuild does not need. So they are grouped in a few batches, and a thread that needs a text copies its batch to a file.

import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, openSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { append } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { WikigenError } from '../../support/problems.ts';
import { renameWithRetry } from '../../support/rename.ts';
import type { GitBlob } from '../types.ts';
import { GitFailed, git } from './git.ts';

interface Batch {
  /** A folder of the checkout that has the texts. */
  readonly checkout: string;
  readonly ids: readonly string[];
}

/** Where a text has been copied to. */
export interface CopiedText {
  readonly file: string;
  readonly offset: number;
  readonly size: number;
}

/** More than the line that `git cat-file` prints before a text. */
const LONGEST_HEADER = 128;

/** What this thread has found, by the temporary folder and the blob's id. */
const copiedTexts = new Map<string, CopiedText | undefined>();

/** Lists the batches in the temporary folder, where every thread finds them. */
export function writeBatches(folder: string, checkout: string, blobs: Iterable<GitBlob>): void {
  const batches = new Map<string, string[]>();
  for (const { batch, id } of blobs) append(batches, batch, id);
  for (const [name, ids] of batches)
    writeFileSync(join(folder, `${name}.json`), JSON.stringify({ checkout, ids: [...new Set(ids)] } satisfies Batch));
}

/** Undefined if git does not have the text. */
export function findText(folder: string, { batch, id }: GitBlob): CopiedText | undefined {
  if (!copiedTexts.has(folder + id)) {
    const listed = readFileSync(join(folder, `${batch}.json`), 'utf8');
    const file = join(folder, digest(listed));
    if (!existsSync(file)) copyBatch(JSON.parse(listed), file);
    for (const [id, text] of textsIn(file)) copiedTexts.set(folder + id, text);
  }
  return copiedTexts.get(folder + id);
}

export function readCopy({ file, offset, size }: CopiedText): Buffer {
  return withFile(file, 'r', (descriptor) => readAt(descriptor, offset, size));
}

function copyBatch({ checkout, ids }: Batch, file: string): void {
  const unfinished = `${file}.${randomUUID()}`;
  try {
    withFile(unfinished, 'w', (output) =>
      git(checkout, ['cat-file', '--batch', '--buffer'], `${ids.join('\n')}\n`, output),
    );
  } catch (thrown) {
    if (!(thrown instanceof GitFailed)) throw thrown;
    throw new WikigenError('git-failed', checkout, `--history git cannot read the commits. ${thrown.message}`);
  }
  // Another thread may have done the same meanwhile.
  if (!existsSync(file)) renameWithRetry(unfinished, file);
}

/** Each text comes as the line `<id> blob <size>`, its bytes, and a line end. A missing one is `<id> missing`. */
function textsIn(file: string): Map<string, CopiedText | undefined> {
  return withFile(file, 'r', (descriptor) => {
    const texts = new Map<string, CopiedText | undefined>();
    for (let offset = 0; ; ) {
      const [header] = readAt(descriptor, offset, LONGEST_HEADER).toString('latin1').split('\n', 1);
      if (!header) return texts;
      const [id = '', , size] = header.split(' ');
      offset += header.length + 1;
      texts.set(id, size === undefined ? undefined : { file, offset, size: Number(size) });
      if (size !== undefined) offset += Number(size) + 1;
    }
  });
}

function readAt(descriptor: number, offset: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, size, offset));
}

function withFile<Result>(file: string, flags: 'r' | 'w', use: (descriptor: number) => Result): Result {
  const descriptor = openSync(file, flags);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
