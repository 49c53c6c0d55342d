// Tells the time at which a file was copied from the time at which it was saved. The evidence is in the sidecars:
// JSPWiki writes one at each save, and puts the time in its text, where no copy changes it.
import { HOUR, MINUTE } from '../support/time-zone.ts';
import type { Sidecar } from './sidecar.ts';
import type { PageLocation } from './types.ts';

/** How far the clock of a server may be from that of its network disk. */
const CLOCK_SKEW = 2 * MINUTE;
/** More than any mistake about a time zone can explain. */
const BEYOND_ANY_ZONE = 26 * HOUR;
/** Files that one copy wrote have times this close, as copying a large wiki takes a while. */
export const LONGEST_COPY = HOUR;
/** Nobody saves a page twice this quickly. It is also the precision of file times in a zip archive. */
const SAME_MOMENT = 2000;
/** The times of a whole folder's copies are rounded to this, so that they seldom change when the wiki does. */
const ROUNDING = 10 * MINUTE;
const NEAR_A_COPY = 1.5 * ROUNDING;

/** What a version's file time is compared with. */
export interface FileTime {
  readonly isLatest: boolean;
  readonly sidecar: Sidecar | undefined;
  /** The file time of the latest version, or for the latest, that of the one before. */
  neighbour?(): number | undefined;
}

export function isTimeOfCopy(modified: number, file: FileTime, { copyTimes = [] }: PageLocation): boolean {
  const written = file.sidecar?.written ?? null;
  if (written !== null && Math.abs(modified - written) <= CLOCK_SKEW) return false;
  return isDisprovedBySidecar(modified, file) || copyTimes.some((time) => Math.abs(modified - time) <= NEAR_A_COPY);
}

function isDisprovedBySidecar(modified: number, { isLatest, sidecar, neighbour }: FileTime): boolean {
  if (!sidecar) return false;
  const { written } = sidecar;
  if (!isLatest && modified > (written ?? sidecar.modified) + BEYOND_ANY_ZONE) return true;
  if (written === null || modified < written) return false;
  if (!isLatest && modified > sidecar.modified + CLOCK_SKEW) return true;
  if (isDelayOfCopy(sidecar.modified - written) && Math.abs(modified - sidecar.modified) < LONGEST_COPY) return true;
  return Math.abs(modified - (neighbour?.() ?? 0)) <= SAME_MOMENT;
}

/** A zip archive that is unpacked in another zone shifts all times by whole quarters of an hour, and loses none. */
function isDelayOfCopy(delay: number): boolean {
  const quarter = 15 * MINUTE;
  const isZoneShift = Math.abs(delay - Math.round(delay / quarter) * quarter) <= 2 * SAME_MOMENT;
  return delay > BEYOND_ANY_ZONE || (delay > CLOCK_SKEW && !isZoneShift);
}

/** When a sidecar's file was modified, and when it was written by its own comment. */
export interface DatedSidecar {
  readonly modified: number;
  readonly written: number;
}

/**
 * The times at which the folder that holds these sidecars was copied, in order. One sidecar among several is no proof,
 * since somebody may have edited it.
 */
export function findCopyTimes(sidecars: readonly DatedSidecar[]): number[] {
  const late = sidecars
    .map(({ modified, written }) => ({ modified, delay: modified - written }))
    .filter(({ delay }) => delay > CLOCK_SKEW);
  const proven = late.filter((one) => {
    const together = late.filter((other) => Math.abs(other.modified - one.modified) <= ROUNDING);
    if (one.delay > BEYOND_ANY_ZONE) return together.length > 1 || sidecars.length === 1;
    // A wrong clock or a shift of zones would delay them all alike.
    return together.some((other) => Math.abs(other.delay - one.delay) > CLOCK_SKEW);
  });
  const rounded = proven.map(({ modified }) => Math.round(modified / ROUNDING) * ROUNDING);
  return [...new Set(rounded)].sort((a, b) => a - b);
}
