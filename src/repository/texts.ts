import { closeSync, openSync, readSync } from 'node:fs';
import { cleanText, type Decoded, decodeBytes } from '../support/decode.ts';
import type { Encoding } from '../support/encoding.ts';
import { LIMITS, TOO_LARGE } from '../support/limits.ts';
import { type Report, warning } from '../support/problems.ts';
import { Folder } from './folder.ts';
import type { BlobRange } from './types.ts';

/** Where the texts of a wiki are. */
export interface TextStore {
  readonly wiki: string;
  readonly encoding: Encoding;
  /** The file that holds the texts from git, with `--history git`. */
  readonly blobs: string | null;
}

/** A page's text, decoded and with `\n` line ends, or undefined if it cannot be read. */
export function readText(
  store: TextStore,
  from: { file: string; blob?: BlobRange },
  report: Report,
): string | undefined {
  if (from.blob && from.blob[1] > LIMITS.pageBytes) {
    report(warning('limit-exceeded', from.file, TOO_LARGE));
    return undefined;
  }
  const decode = (bytes: Buffer): Decoded => decodeBytes(bytes, store.encoding);
  const decoded =
    from.blob && store.blobs
      ? decode(readRange(store.blobs, from.blob))
      : new Folder(store.wiki, report).borrow(from.file, decode);
  if (!decoded) return undefined;
  const { text, guessed } = decoded;
  if (guessed) {
    const message = `It is not ${store.encoding}, and was read as ${guessed}. If it looks wrong, save it as ${store.encoding}.`;
    report(warning('guessed-encoding', from.file, message));
  }
  return cleanText(text);
}

function readRange(file: string, [offset, length]: BlobRange): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
  } finally {
    closeSync(descriptor);
  }
}
