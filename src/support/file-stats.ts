import { type Stats, statSync } from 'node:fs';

/** What changes whenever a file is written, replaced or re-dated. Cheap, but no use after a copy. */
export function signatureOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${digitsOf(stats.mtimeMs)}:${digitsOf(stats.ctimeMs)}` : 'none';
}

/** To the microsecond, in two small integers, which print many times faster than one fraction. */
export function digitsOf(milliseconds: number): string {
  return `${Math.floor(milliseconds / 1e6)}.${Math.floor((milliseconds % 1e6) * 1000)}`;
}

export function statIfPresent(path: string | Buffer): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
