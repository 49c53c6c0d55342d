import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import type { Syntax } from '../../config/markup-settings.ts';
import type { Paths } from '../../config/settings.ts';
import type { PageLocation, PlainFile, StoredPage } from '../../repository/types.ts';
import { onDisk } from '../../support/disk.ts';
import { signatureOf, statIfPresent } from '../../support/file-stats.ts';
import { digest } from '../../support/hash.ts';
import type { Problem } from '../../support/problems.ts';
import type { ScannedPage } from '../../wiki/scan.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import type { SeenFiles } from './checkout-fingerprint.ts';
import { checkoutFingerprint } from './checkout-fingerprint.ts';
import { type Packed, pack, unpack } from './packed.ts';

/** The files that a page's scan looked at, by the folder that they are in. */
export interface ScannedFiles {
  readonly files: Packed<Record<'wiki' | 'attachments', string[]>>;
  /** Stands for the page's location, and the size and times of each file. */
  readonly signature: string;
  /** Stands for all that the page is made from. In a git checkout it can outlast a new clone, which no signature does. */
  readonly cacheKey: string;
}

/** What is kept of a page's scan, in memory and in the cache. */
export interface PageRecord extends ScannedFiles {
  readonly summary: PageSummary;
  /** Null if the page cannot be read. */
  readonly stored: Packed<StoredPage> | null;
  /** Of the current text. */
  readonly length: number;
  readonly olderVersions: number;
  readonly lacksDates: boolean;
  /** Its file is a symbolic link, so its text can change while watch mode hears only of another file. */
  readonly isLink: boolean;
  /** The files that its scan was told not to include. */
  readonly refusedIncludes: PageLocation['refusedIncludes'];
  /** The syntax that its text seems to be in, for a hint. */
  readonly looksLike: Syntax | null;
  readonly problems: readonly Problem[];
}

/** The coarsest resolution of file times. A file that is younger could be written again and keep its time. */
const TIME_RESOLUTION_MS = 2000;

/** The record of a scanned page. `paths` are given if a later build will use it. */
export function recordOf(location: PageLocation, scanned: ScannedPage, scannedAt: number, paths?: Paths): PageRecord {
  const { summary, stored, text, looksLike, problems, seen, isLink } = scanned;
  const isTrusted = isOldEnough(seen, scannedAt);
  // With a random signature, the page is read again.
  const signature = isTrusted ? signatureOfPage(location, seen) : randomUUID();
  return {
    summary,
    stored: stored && pack(stored),
    length: text.length,
    olderVersions: stored?.older.length ?? 0,
    lacksDates: stored !== null && [stored.current, ...stored.older].some(({ date }) => date === null),
    isLink,
    refusedIncludes: location.refusedIncludes,
    looksLike,
    problems,
    files: pack({ wiki: [...seen.wiki.keys()], attachments: [...seen.attachments.keys()] }),
    signature,
    cacheKey: (isTrusted && paths && checkoutFingerprint(location, seen, paths)) || signature,
  };
}

/** A plain file, with a random signature if its time is too recent to trust. */
export function withTrustedSignature(file: PlainFile, listedAt: number): PlainFile {
  return file.changed < listedAt - TIME_RESOLUTION_MS ? file : { ...file, signature: randomUUID() };
}

/**
 * Compares a page's files with those that were scanned. If they have new times but the same content, as in a fresh
 * clone, it gives their new signature.
 */
export function compareFiles(
  location: PageLocation,
  known: ScannedFiles,
  paths: Paths,
  now: number,
): 'unchanged' | 'changed' | { signature: string } {
  const files = unpack(known.files);
  const look = (folder: keyof SeenFiles): SeenFiles[typeof folder] =>
    new Map(files[folder].map((file) => [file, statIfPresent(onDisk(`${paths[folder]}/${file}`))]));
  const seen = { wiki: look('wiki'), attachments: look('attachments') };
  const signature = signatureOfPage(location, seen);
  if (signature === known.signature) return 'unchanged';
  if (checkoutFingerprint(location, seen, paths) !== known.cacheKey) return 'changed';
  return { signature: isOldEnough(seen, now) ? signature : randomUUID() };
}

function statsOf({ wiki, attachments }: SeenFiles): (Stats | undefined)[] {
  return [...wiki.values(), ...attachments.values()];
}

function isOldEnough(seen: SeenFiles, now: number): boolean {
  return statsOf(seen).every((stats) => (stats?.ctimeMs ?? 0) < now - TIME_RESOLUTION_MS);
}

function signatureOfPage(location: PageLocation, seen: SeenFiles): string {
  return digest(JSON.stringify(location) + statsOf(seen).map(signatureOf).join());
}
