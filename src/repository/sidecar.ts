import { cleanLine } from '../support/decode.ts';
import { note, type Report } from '../support/problems.ts';
import { parseProperties } from '../support/properties.ts';
import { formatOffset, HOUR } from '../support/time-zone.ts';
import { decodeEntities } from './entities.ts';
import type { Folder } from './folder.ts';
import { findTimeComment, type TimeComment } from './time-comment.ts';

/** The file beside a page, a history or an attachment that holds authors and change notes. */
export class Sidecar {
  readonly file: string;
  readonly modified: number;
  readonly values: ReadonlyMap<string, string>;
  readonly #comment: TimeComment | undefined;

  private constructor(file: string, modified: number, bytes: Buffer, timeZone: string) {
    const { values, comments } = parseProperties(bytes);
    this.file = file;
    this.modified = modified;
    this.values = values;
    this.#comment = findTimeComment(comments, timeZone);
  }

  static read(folder: Folder, file: string, timeZone: string): Sidecar | undefined {
    const stats = folder.statFile(file);
    const bytes = stats && folder.readWithinLimit(file);
    return bytes && new Sidecar(file, stats.mtimeMs, bytes, timeZone);
  }

  /** When JSPWiki last wrote it, by its own comment. */
  get written(): number | null {
    return this.#comment?.time ?? null;
  }

  /** The same, to be published as a date. Any doubt about its zone is reported. */
  dateOfLastSave(report: Report): number | null {
    if (!this.#comment) return null;
    const { time, zone, hours, certainty } = this.#comment;
    const remedy = 'Set "timeZone" in wikigen.config.json to the zone of the server, such as Asia/Shanghai.';
    if (certainty === 'unknown') {
      const cause = `Sidecars name the unknown time zone ${zone}, so their dates are not used.`;
      report(note('unknown-time-zone', null, `${cause} ${remedy}`));
      return null;
    }
    if (certainty === 'guessed') {
      const guess = `UTC${formatOffset(hours * HOUR)}`;
      const cause = `Sidecars name the time zone ${zone}, which has several meanings, and was read as ${guess}.`;
      report(note('guessed-time-zone', null, `${cause} ${remedy}`));
    }
    return time;
  }

  /** A value as its author typed it. */
  get(key: string): string | null {
    return decodeEntities(cleanLine(this.values.get(key) ?? '')) || null;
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
