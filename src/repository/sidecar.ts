import { isUtf8 } from 'node:buffer';
import { lazyPackage } from '../support/lazy.ts';
import { cleanLine, cleanText, decodeBytes } from './decode.ts';
import type { Folder } from './folder.ts';
import { parseTimeComment } from './time-comment.ts';

const properties = lazyPackage<typeof import('dot-properties')>('dot-properties');

/** ISO-8859-1 by the book, but UTF-8 where somebody's editor saved it so, which may be in some lines only. */
function decodeProperties(bytes: Buffer): string {
  const decode = (some: Buffer): string => decodeBytes(some, 'ISO-8859-1').text;
  const isUtf16 = bytes.includes(0);
  if (isUtf16 || isUtf8(bytes)) return decode(bytes);
  return bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => decode(Buffer.from(line, 'latin1')));
}

/** Reads a Java properties file. */
export function parseProperties(bytes: Buffer): { values: Map<string, string>; comments: string[] } {
  const values = new Map<string, string>();
  const comments: string[] = [];
  for (const line of properties().parseLines(cleanText(decodeProperties(bytes)))) {
    if (Array.isArray(line)) values.set(line[0] ?? '', line[1] ?? '');
    else comments.push(line);
  }
  return { values, comments };
}

/** The file beside a page, a history or an attachment that holds authors and change notes. */
export class Sidecar {
  readonly file: string;
  readonly modified: number;
  /** When JSPWiki last wrote it, by its own comment. */
  readonly written: number | null;
  readonly values: ReadonlyMap<string, string>;

  private constructor(file: string, modified: number, bytes: Buffer) {
    const { values, comments } = parseProperties(bytes);
    this.file = file;
    this.modified = modified;
    this.values = values;
    this.written = comments.map(parseTimeComment).find((time) => time !== null) ?? null;
  }

  static read(folder: Folder, file: string): Sidecar | undefined {
    const stats = folder.statFile(file);
    return stats && folder.borrow(file, (bytes) => new Sidecar(file, stats.mtimeMs, bytes));
  }

  get(key: string): string | null {
    return cleanLine(this.values.get(key) ?? '') || null;
  }

  /** False for one that somebody wrote only to name a page's syntax. */
  get describesVersions(): boolean {
    for (const key of this.values.keys()) if (!key.endsWith('markup.syntax')) return true;
    return this.written !== null;
  }

  /** The versions that have an author key, which are those that JSPWiki knows of. */
  versions(): number[] {
    const versions: number[] = [];
    for (const key of this.values.keys()) if (/^\d{1,9}\.author$/.test(key)) versions.push(Number.parseInt(key, 10));
    return versions.filter((version) => version > 0).sort((a, b) => a - b);
  }
}
