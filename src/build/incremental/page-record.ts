import { randomUUID } from 'node:crypto';
import type { Paths, Syntax } from '../../config/settings.ts';
import type { PageLocation, PlainFile, StoredPage } from '../../repository/types.ts';
import { onDisk } from '../../support/disk.ts';
import { signatureOf, statIfPresent } from '../../support/file-stats.ts';
import { digest } from '../../support/hash.ts';
import type { Problem } from '../../support/problems.ts';
import type { ScannedPage } from '../../wiki/scan.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import { type Packed, pack, unpack } from './packed.ts';

/** The files that a page's scan looked at, by the folder that they are in. */
export interface ScannedFiles {
  readonly files: Packed<Record<'wiki' | 'attachments', string[]>>;
  /** Stands for the page's location, and the size and times of each file. */
  readonly signature: string;
}

/** What is kept of a page's scan, in memory and in the cache. */
export interface PageRecord extends ScannedFiles {
  readonly summary: PageSummary;
  /** Null if the page cannot be read. */
  readonly stored: Packed<StoredPage> | null;
  readonly olderVersions: number;
  readonly lacksDates: boolean;
  /** Its file is a symbolic link, so its text can change while watch mode hears only of another file. */
  readonly isLink: boolean;
  /** The syntax that its text seems to be in, for a hint. */
  /** Those that its scan was told of. */
  readonly refusedIncludes: PageLocation['refusedIncludes'];
  readonly looksLike: Syntax | null;
  readonly problems: readonly Problem[];
}

/** The coarsest resolution of file times. A file that is younger could be written again and keep its time. */
const TIME_RESOLUTION_MS = 2000;

/** The record of a scanned page. If a file's time is too recent to trust, the signature is random, so it is read again. */
export function recordOf(location: PageLocation, scanned: ScannedPage, scannedAt: number): PageRecord {
  const { summary, stored, looksLike, problems, seen, isLink } = scanned;
  const stats = [...seen.wiki.values(), ...seen.attachments.values()];
  const isTrusted = stats.every((one) => (one?.ctimeMs ?? 0) < scannedAt - TIME_RESOLUTION_MS);
  return {
    summary,
    stored: stored && pack(stored),
    olderVersions: stored?.older.length ?? 0,
    lacksDates: stored !== null && [stored.current, ...stored.older].some(({ date }) => date === null),
    isLink,
    refusedIncludes: location.refusedIncludes,
    looksLike,
    problems,
    files: pack({ wiki: [...seen.wiki.keys()], attachments: [...seen.attachments.keys()] }),
    signature: isTrusted ? combine(location, stats.map(signatureOf)) : randomUUID(),
  };
}

/** A plain file, with a random signature if its time is too recent to trust. */
export function withTrustedSignature(file: PlainFile, listedAt: number): PlainFile {
  return file.changed < listedAt - TIME_RESOLUTION_MS ? file : { ...file, signature: randomUUID() };
}

/** Whether a page's files are as they were when it was scanned. */
export function isUnchanged(location: PageLocation, { files, signature }: ScannedFiles, paths: Paths): boolean {
  const byFolder = unpack(files);
  const signaturesIn = (folder: 'wiki' | 'attachments'): string[] =>
    byFolder[folder].map((file) => signatureOf(statIfPresent(onDisk(`${paths[folder]}/${file}`))));
  return signature === combine(location, [...signaturesIn('wiki'), ...signaturesIn('attachments')]);
}

function combine(location: PageLocation, signatures: readonly string[]): string {
  return digest(JSON.stringify(location) + signatures.join());
}
