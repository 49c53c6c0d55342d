import { type Problem, type Report, warning } from '../support/problems.ts';
import { MINUTE } from '../support/time-zone.ts';
import { type FileTime, isTimeOfCopy } from './copies.ts';
import { contentHash, pinsFor } from './pinned-dates.ts';
import type { LastCommit, PageLocation, Pin } from './types.ts';

/** Tools that erase file times set them to the first second of 1970. */
const ERASED = 1000;

export const SHALLOW_CLONE: Problem = warning(
  'shallow-clone',
  null,
  'The clone is shallow, so git cannot tell when and how pages changed. Run `git fetch --unshallow`, or fetch the whole history in CI: `fetch-depth: 0` in GitHub Actions, `GIT_DEPTH: 0` in GitLab.',
);

/** A version of a page or an attachment that needs a date. */
export interface Undated extends FileTime {
  readonly attachment: string | null;
  readonly version: number;
  readonly file: string;
  /** Null for text that is no longer in the file. */
  readonly modified: number | null;
  content(): string | Uint8Array | undefined;
}

/** The best date there is evidence for. A wrong date is worse than none. */
export function dateOf(undated: Undated, location: PageLocation, report: Report): number | null {
  const { attachment, version, file, modified, isLatest, sidecar } = undated;
  const pins = pinsFor(location.pins, attachment, version);
  const pin = pins.length > 0 ? matchingPin(pins, undated) : undefined;
  if (pin) return pin.date;
  if (modified === null) return sidecar?.dateOfLastSave(report) ?? null;

  const commit = lastCommit(location, file);
  const sidecarCommit = sidecar && lastCommit(location, sidecar.file);
  const isEditedInCheckout = isLatest && !commit && sidecarCommit !== undefined;
  const isErased = modified <= ERASED;
  const isOfCheckout = location.lastCommits === 'unknown' || (commit !== undefined && modified >= commit.committed);
  const isOfCopy = !isErased && !isOfCheckout && !isEditedInCheckout && isTimeOfCopy(modified, undated, location);
  if (!isErased && !isOfCheckout && !isOfCopy) return Math.round(modified);
  if (!isLatest) return null;

  // A sidecar says nothing about an edit that was made without JSPWiki.
  const isCommittedLater = commit && sidecarCommit && commit.committed > sidecarCommit.committed;
  const isOfPinnedText = pins.some(({ date }) => date === null || (sidecar?.written ?? 0) < date + MINUTE);
  if (sidecar?.describesVersions && !isCommittedLater && !isOfPinnedText) return sidecar.dateOfLastSave(report);
  // A text that was copied before it was committed is older than its commit.
  if (!commit || isOfCopy) return null;
  if (commit.authored === null) report(SHALLOW_CLONE);
  return commit.authored;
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
