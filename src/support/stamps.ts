import { type Stats, statSync } from 'node:fs';

/** What changes whenever a file is written, replaced or re-dated. Cheap, but no use after a copy. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : 'none';
}

export function statIfPresent(path: string | Buffer): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
