import { contentHash } from './pinned-dates.ts';
import type { Sidecar } from './sidecar.ts';
import type { LastCommit, PageLocation } from './types.ts';

const HOUR = 3_600_000;
/** More than any mistake about a time zone can explain. */
const WELL_AFTER = 26 * HOUR;
/** Copying a large wiki takes a while. */
const TOGETHER = HOUR;

/** A version of a page or an attachment that needs a date. */
export interface Undated {
  readonly attachment: string | null;
  readonly version: number;
  readonly file: string;
  /** Null for text that is no longer in the file. */
  readonly modified: number | null;
  readonly isLatest: boolean;
  readonly sidecar: Sidecar | undefined;
  content(): string | Uint8Array | undefined;
}

/** The best date there is evidence for. A wrong date is worse than none. */
export function dateOf(undated: Undated, location: PageLocation): number | null {
  const { attachment, version, file, modified, sidecar } = undated;
  const pin = location.pins?.find((pin) => pin.version === version && pin.attachment === attachment);
  if (pin && pin.hash === contentHash(undated.content() ?? '')) return pin.date;

  const commit = lastCommit(location, file);
  if (modified !== null && location.lastCommits !== 'unknown' && !isCopy(undated, modified, commit)) {
    return Math.round(modified);
  }
  if (!undated.isLatest) return null;

  // A sidecar says nothing about an edit that was made behind JSPWiki's back.
  const sidecarCommitted = (sidecar && lastCommit(location, sidecar.file)?.committed) ?? Number.POSITIVE_INFINITY;
  const wasEditedSince = pin !== undefined || (modified !== null && (commit?.committed ?? 0) > sidecarCommitted);
  if (sidecar?.describesVersions && !wasEditedSince) return sidecar.written;
  return commit?.authored ?? null;
}

function lastCommit({ lastCommits }: PageLocation, file: string): LastCommit | undefined {
  return typeof lastCommits === 'object' ? lastCommits[file] : undefined;
}

/** Whether the modification time tells when the file was copied or checked out, not when it was saved. */
function isCopy({ sidecar, isLatest }: Undated, modified: number, commit: LastCommit | undefined): boolean {
  if (commit && modified >= commit.committed) return true;
  if (!sidecar) return false;
  if (!isLatest && modified > (sidecar.written ?? sidecar.modified) + WELL_AFTER) return true;
  const sidecarIsCopy = sidecar.written !== null && sidecar.modified > sidecar.written + WELL_AFTER;
  return sidecarIsCopy && Math.abs(modified - sidecar.modified) < TOGETHER;
}
