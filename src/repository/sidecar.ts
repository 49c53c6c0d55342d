import { cleanLine } from '../support/decode.ts';
import { parseProperties } from '../support/properties.ts';
import type { Folder } from './folder.ts';
import { parseTimeComment } from './time-comment.ts';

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
