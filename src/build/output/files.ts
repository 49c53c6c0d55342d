import { closeSync, mkdirSync, openSync, readSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Content } from '../../emit/emitter.ts';
import { digitsOf, statIfPresent } from '../../support/file-stats.ts';
import { digest } from '../../support/hash.ts';
import { codeOf, SourceChanged } from '../../support/problems.ts';

/** A file is copied through this buffer, so that a large one is never in memory as a whole. */
const copyBuffer = Buffer.allocUnsafeSlow(1 << 20);

/** The bytes of some content, a piece at a time. A piece is valid only until the next is asked for. */
function* piecesOf(content: Content | Iterable<Content>): Generator<Uint8Array> {
  if (typeof content === 'string') {
    yield Buffer.from(content);
  } else if (content instanceof Uint8Array) {
    yield content;
  } else if ('copyOf' in content) {
    yield* piecesOfFile(content.copyOf);
  } else {
    for (const part of content) yield* piecesOf(part);
  }
}

function* piecesOfFile(path: string | Buffer): Generator<Uint8Array> {
  if (!statIfPresent(path)) throw new SourceChanged(String(path));
  const descriptor = openSync(path, 'r');
  try {
    for (let size = readSync(descriptor, copyBuffer); size > 0; size = readSync(descriptor, copyBuffer))
      yield copyBuffer.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

/** A CRC-32, which is enough to notice that a file was damaged or replaced. */
export function checksumOf(content: Content): number {
  let checksum = 0;
  for (const piece of piecesOf(content)) checksum = crc32(piece, checksum);
  return checksum;
}

/** Whether a file of the site still has the checksum that it was written with. */
export function isIntact({ url, checksum }: { readonly url: string; readonly checksum: number }, out: string): boolean {
  const path = `${out}/${url}`;
  return statIfPresent(path)?.isFile() === true && checksumOf({ copyOf: path }) === checksum;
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

/** Returns the file's checksum. */
export function write(path: string, content: Content | Iterable<Content>): number {
  const descriptor = create(path);
  try {
    let checksum = 0;
    for (const piece of piecesOf(content)) {
      writeFileSync(descriptor, piece);
      checksum = crc32(piece, checksum);
    }
    return checksum;
  } finally {
    closeSync(descriptor);
  }
}

/** Like `write`, for bytes whose checksum is known. */
export function writeBytes(path: string, bytes: Uint8Array): void {
  const descriptor = create(path);
  try {
    writeFileSync(descriptor, bytes);
  } finally {
    closeSync(descriptor);
  }
}

/** Opens a file for writing, and makes its folder if that is missing. */
function create(path: string): number {
  try {
    return openSync(path, 'w');
  } catch (thrown) {
    if (codeOf(thrown) !== 'ENOENT') throw thrown;
    mkdirSync(dirname(path), { recursive: true });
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

/** How some files of the site were found. */
export interface FilesSignature {
  /** Stands for their names, their sizes and the last time that any was touched, so it changes if any file does. */
  readonly signature: string;
  /** Their total size. */
  readonly bytes: number;
}

export function signFiles(out: string, urls: readonly string[]): FilesSignature {
  const all = urls.map((url) => statIfPresent(`${out}/${url}`));
  const sizes = all.map((stats) => stats?.size ?? 'missing');
  const touched = all.reduce((latest, stats) => Math.max(latest, stats?.mtimeMs ?? 0, stats?.ctimeMs ?? 0), 0);
  return {
    signature: digest(`${urls.join()} ${sizes.join()} ${digitsOf(touched)}`),
    bytes: all.reduce((total, stats) => total + (stats?.size ?? 0), 0),
  };
}
