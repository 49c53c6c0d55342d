import { contentHash, pinsFor } from './pinned-dates.ts';
import type { Sidecar } from './sidecar.ts';
import type { LastCommit, PageLocation, Pin } from './types.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
/** More than any mistake about a time zone can explain. */
const WELL_AFTER = 26 * HOUR;
/** Files that were laid down by one copy have times this close, as copying a large wiki takes a while. */
export const TOGETHER = HOUR;
/** Tools that erase file times set them to the first second of 1970. */
const ERASED = 1000;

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
  const { attachment, version, file, modified, isLatest, sidecar } = undated;
  const pins = pinsFor(location.pins, attachment, version);
  const pin = pins.length > 0 ? matchingPin(pins, undated) : undefined;
  if (pin) return pin.date;
  if (modified === null) return sidecar?.written ?? null;

  const commit = lastCommit(location, file);
  const sidecarCommit = sidecar && lastCommit(location, sidecar.file);
  const isTrusted = location.lastCommits !== 'unknown' && modified > ERASED;
  if (isTrusted && !isCopy(undated, modified, commit, sidecarCommit)) return Math.round(modified);
  if (!isLatest) return null;

  // A sidecar says nothing about an edit that was made behind JSPWiki's back.
  const isCommittedLater = commit && sidecarCommit && commit.committed > sidecarCommit.committed;
  const isOfPinnedText = pins.some(({ date }) => date === null || (sidecar?.written ?? 0) < date + MINUTE);
  if (sidecar?.describesVersions && !isCommittedLater && !isOfPinnedText) return sidecar.written;
  return commit?.authored ?? null;
}

/** A file that still has the pinned time need not be read. */
function matchingPin(pins: readonly Pin[], { modified, content }: Undated): Pin | undefined {
  const untouched = modified === null ? undefined : pins.find(({ date }) => date === Math.round(modified));
  if (untouched) return untouched;
  const hash = contentHash(content() ?? '');
  return pins.find((pin) => pin.hash === hash);
}

/** Undefined for a file that git does not know, or that has changed since. */
export function lastCommit({ lastCommits }: PageLocation, file: string): LastCommit | undefined {
  return typeof lastCommits === 'object' ? lastCommits[file] : undefined;
}

/** Whether the modification time tells when the file was copied or checked out, not when it was saved. */
function isCopy(
  { sidecar, isLatest }: Undated,
  modified: number,
  commit: LastCommit | undefined,
  sidecarCommit: LastCommit | undefined,
): boolean {
  if (commit && modified >= commit.committed) return true;
  const isEditedInCheckout = isLatest && !commit && sidecarCommit !== undefined;
  if (!sidecar || isEditedInCheckout) return false;
  if (!isLatest && modified > (sidecar.written ?? sidecar.modified) + WELL_AFTER) return true;
  const sidecarIsCopy = sidecar.written !== null && sidecar.modified > sidecar.written + WELL_AFTER;
  return sidecarIsCopy && Math.abs(modified - sidecar.modified) < TOGETHER;
}
