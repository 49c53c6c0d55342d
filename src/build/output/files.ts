import { closeSync, mkdirSync, openSync, readSync, rmdirSync, rmSync, type Stats, writeSync } from 'node:fs';
import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Content } from '../../emit/emitter.ts';
import { digitsOf, statIfPresent } from '../../support/file-stats.ts';
import { digest } from '../../support/hash.ts';
import { codeOf, SourceChanged } from '../../support/problems.ts';

const PIECE_BYTES = 1 << 20;
// Most files are small, and encoding each into the same buffer spares the garbage collector.
const scratch = Buffer.allocUnsafeSlow(PIECE_BYTES);

/** The bytes of some content, a piece at a time. A piece is valid only until the next is asked for. */
function* piecesOf(content: Content | Iterable<Content>): Generator<Uint8Array> {
  if (typeof content === 'string') {
    yield content.length * 3 <= scratch.length ? scratch.subarray(0, scratch.write(content)) : Buffer.from(content);
  } else if (content instanceof Uint8Array) {
    yield content;
  } else if ('copyOf' in content) {
    yield* piecesOfFile(content.copyOf, scratch);
  } else {
    for (const part of content) yield* piecesOf(part);
  }
}

function* piecesOfFile(path: string | Buffer, buffer: Buffer): Generator<Uint8Array> {
  if (!statIfPresent(path)) throw new SourceChanged(String(path));
  const descriptor = openSync(path, 'r');
  try {
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer))
      yield buffer.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

/** Enough to notice that a file was damaged or replaced. */
export function checksumOf(content: Content): number {
  let checksum = 0;
  for (const piece of piecesOf(content)) checksum = crc32(piece, checksum);
  return checksum;
}

/** Whether a file exists and holds exactly `content`. */
export function holds(path: string, content: Content): boolean {
  const size = statIfPresent(path)?.size;
  if (size === undefined) return false;
  const descriptor = openSync(path, 'r');
  try {
    let compared = 0;
    for (const piece of piecesOf(content)) {
      compared += piece.length;
      if (compared > size) return false;
      const found = Buffer.allocUnsafe(piece.length);
      if (readSync(descriptor, found) !== piece.length || !found.equals(piece)) return false;
    }
    return compared === size;
  } finally {
    closeSync(descriptor);
  }
}

export function write(path: string, content: Content | Iterable<Content>): { checksum: number; size: number } {
  const descriptor = create(path);
  try {
    let checksum = 0;
    let size = 0;
    for (const piece of piecesOf(content)) {
      writeAll(descriptor, piece);
      checksum = crc32(piece, checksum);
      size += piece.length;
    }
    return { checksum, size };
  } finally {
    closeSync(descriptor);
  }
}

/** The same for bytes that are at hand, and whose checksum is known. */
export function writeBytes(path: string, bytes: Uint8Array): void {
  const descriptor = create(path);
  try {
    writeAll(descriptor, bytes);
  } finally {
    closeSync(descriptor);
  }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
}

function create(path: string): number {
  const folder = path.slice(0, path.lastIndexOf('/'));
  // Each page has a history folder of its own, which its first file is sure to find missing. A failed call is costly.
  if (path.endsWith('/index.html')) mkdirSync(folder, { recursive: true });
  try {
    return openSync(path, 'w');
  } catch (thrown) {
    if (codeOf(thrown) !== 'ENOENT') throw thrown;
    mkdirSync(folder, { recursive: true });
    return openSync(path, 'w');
  }
}

/** Deletes files of the site, and the folders that this leaves empty. */
export function remove(out: string, urls: readonly string[]): void {
  for (const url of urls) rmSync(`${out}/${url}`, { force: true });
  const folders = new Set<string>();
  for (const url of urls) for (let up = posix.dirname(url); up !== '.'; up = posix.dirname(up)) folders.add(up);
  for (const folder of [...folders].sort((a, b) => b.length - a.length)) {
    try {
      rmdirSync(`${out}/${folder}`);
    } catch {
      // It still holds other files.
    }
  }
}

export interface FilesSignature {
  /** Stands for their sizes, and when any was last touched. It changes if any of the files does. */
  readonly signature: string;
  readonly bytes: number;
}

export function signFiles(out: string, urls: readonly string[]): FilesSignature {
  const all = urls.map((url) => statIfPresent(`${out}/${url}`));
  return signatureFrom(
    urls,
    all.map((stats) => stats?.size ?? -1),
    all.reduce((latest, stats) => Math.max(latest, lastTouched(stats)), 0),
  );
}

/** What `signFiles` gives for files that were all written just now, in this order. It looks only at the last. */
export function signWrittenFiles(out: string, urls: readonly string[], sizes: readonly number[]): FilesSignature {
  return signatureFrom(urls, sizes, urls.length > 0 ? lastTouched(statIfPresent(`${out}/${urls.at(-1)}`)) : 0);
}

function lastTouched(stats: Stats | undefined): number {
  return stats ? Math.max(stats.mtimeMs, stats.ctimeMs) : 0;
}

function signatureFrom(urls: readonly string[], sizes: readonly number[], touched: number): FilesSignature {
  return {
    signature: digest(`${urls.join()} ${sizes.join()} ${digitsOf(touched)}`),
    bytes: sizes.reduce((total, size) => total + Math.max(size, 0), 0),
  };
}
