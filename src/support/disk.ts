import { isUtf8 } from 'node:buffer';
import {
  closeSync,
  type Dirent,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { LIMITS, LimitExceeded, TOO_LARGE } from './limits.ts';

// A file name need not be UTF-8. In our strings, each stray byte of one stands as a lone surrogate from U+DC80 up.
const STRAY_BYTE = /([\udc80-\udcff])/u;

export function nameFromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff]/g, (char) => String.fromCharCode(0xdc00 + char.charCodeAt(0)));
}

export function bytesOfName(name: string): Buffer {
  const parts = name.split(STRAY_BYTE);
  return Buffer.concat(parts.map((part, at) => (at % 2 ? Buffer.of(part.charCodeAt(0) & 0xff) : Buffer.from(part))));
}

/** What to hand to `node:fs` for a path that may hold stray bytes. */
export function onDisk(path: string): string | Buffer {
  return path.isWellFormed() ? path : bytesOfName(path);
}

/** A file's bytes. It throws if there are more than a page may have. */
export function readWithinLimit(path: string | Buffer): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    if (fstatSync(descriptor).size > LIMITS.pageBytes) throw new LimitExceeded(TOO_LARGE);
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export interface DirectoryEntry {
  readonly name: string;
  readonly kind: Pick<Dirent, 'isFile' | 'isDirectory' | 'isSymbolicLink'>;
}

export function entriesOf(folder: string): DirectoryEntry[] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes('\ufffd'))) return entries.map((kind) => ({ name: kind.name, kind }));
  const raw = readdirSync(onDisk(folder), { withFileTypes: true, encoding: 'buffer' });
  return raw.map((kind) => ({ name: nameFromBytes(kind.name), kind }));
}

/** Whether `path` is `folder` or lies somewhere under it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The way from one absolute path to another, with `/`. */
export function wayTo(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/');
}

/** The nearest folder at or above `folder` that holds `.git`. */
export function topOfCheckout(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : topOfCheckout(dirname(folder));
}

/** With symbolic links followed, as far as the path exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}
