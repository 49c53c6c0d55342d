import { randomUUID } from 'node:crypto';
import type { Paths, Syntax } from '../config/settings.ts';
import type { PageLocation, StoredPage } from '../repository/types.ts';
import { onDisk } from '../support/disk.ts';
import { signatureOf, statIfPresent } from '../support/file-stats.ts';
import { digest } from '../support/hash.ts';
import { type Packed, pack, unpack } from '../support/packed.ts';
import type { Problem } from '../support/problems.ts';
import type { ScannedPage } from '../wiki/scan.ts';
import type { PageSummary } from '../wiki/summary.ts';

/** The files that a scan looked at, among the pages and among the attachments, and the state they were in. */
export interface Footprint {
  readonly files: Packed<[pages: string[], attachments: string[]]>;
  readonly stamp: string;
}

/** What is kept of a page's scan, in memory and in the cache. */
export interface PageRecord extends Footprint {
  readonly summary: PageSummary;
  /** Null if the page cannot be read. */
  readonly stored: Packed<StoredPage> | null;
  readonly olderVersions: number;
  readonly lacksDates: boolean;
  /** Its file is a link, so it can change with no news of its own name. */
  readonly isLink: boolean;
  readonly looksLike: Syntax | null;
  readonly problems: readonly Problem[];
}

/** File times can be this coarse, so a file written this recently could be written again without a trace. */
const TOO_RECENT_MS = 2000;

export function recordOf(location: PageLocation, scan: ScannedPage): PageRecord {
  const { summary, stored, looksLike, problems } = scan;
  const { wiki: pages, attachments } = scan.seen;
  const seen = [...pages.values(), ...attachments.values()];
  const settledBefore = Date.now() - TOO_RECENT_MS;
  const isSettled = seen.every((stats) => (stats?.ctimeMs ?? 0) < settledBefore);
  return {
    summary,
    stored: stored && pack(stored),
    olderVersions: stored?.older.length ?? 0,
    lacksDates: stored !== null && [stored.current, ...stored.older].some(({ date }) => date === null),
    isLink: scan.isLink,
    looksLike,
    problems,
    files: pack([[...pages.keys()], [...attachments.keys()]]),
    stamp: isSettled ? combine(location, seen.map(signatureOf)) : randomUUID(),
  };
}

/** Whether a page's files are as they were when it was scanned. */
export function isUntouched(location: PageLocation, { files, stamp }: Footprint, paths: Paths): boolean {
  const [pages, attachments] = unpack(files);
  const stampsIn = (root: string, names: readonly string[]): string[] =>
    names.map((name) => signatureOf(statIfPresent(onDisk(`${root}/${name}`))));
  return stamp === combine(location, [...stampsIn(paths.wiki, pages), ...stampsIn(paths.attachments, attachments)]);
}

function combine(location: PageLocation, stamps: readonly string[]): string {
  return digest(JSON.stringify(location) + stamps.join());
}
