import { lstatSync, readdirSync, readFileSync, type Stats } from 'node:fs';
import type { Paths } from '../../config/settings.ts';
import { lastCommit } from '../../repository/dates.ts';
import { entriesOfPage } from '../../repository/layouts/layout.ts';
import type { PageLocation } from '../../repository/types.ts';
import { onDisk } from '../../support/disk.ts';
import { signatureOf, statIfPresent } from '../../support/file-stats.ts';
import { digest } from '../../support/hash.ts';
import { LIMITS } from '../../support/limits.ts';
import type { ScannedPage } from '../../wiki/scan.ts';

export type SeenFiles = ScannedPage['seen'];

/**
 * Stands for a page whose files are as git checked them out, and is the same in every clone. Undefined if one of them
 * is modified, unknown to git or older than its commit, since that file's time may then be shown as a date.
 */
export function checkoutFingerprint(location: PageLocation, seen: SeenFiles, paths: Paths): string | undefined {
  if (!lastCommit(location, location.file)) return undefined;
  const fingerprints = (['wiki', 'attachments'] as const).flatMap((folder) =>
    Array.from(seen[folder], ([file, stats]) =>
      stats ? fingerprintOfFile(location, file, onDisk(`${paths[folder]}/${file}`), stats) : 'none',
    ),
  );
  return fingerprints.includes(undefined) ? undefined : digest(JSON.stringify([location, fingerprints]));
}

function fingerprintOfFile(
  location: PageLocation,
  file: string,
  path: string | Buffer,
  stats: Stats,
): string | undefined {
  // Git knows where a link leads, and not what is there.
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  if (stats.isDirectory()) return ofContent(path, stats, () => readdirSync(path).sort().join('/'));
  const commit = lastCommit(location, file);
  const isOwn = entriesOfPage(location).some((entry) => file === entry || file.startsWith(`${entry}/`));
  if (commit ? stats.mtimeMs < commit.committed : isOwn) return undefined;
  // The location has the blob's id. The size tells a Git LFS pointer from the file that it stands for.
  if (commit && file !== location.file) return String(stats.size);
  // This leaves the page's text and what it includes. They are read, as git can be told to overlook an edit.
  return stats.isFile() && stats.size <= LIMITS.pageBytes
    ? ofContent(path, stats, () => readFileSync(path))
    : undefined;
}

/** Undefined if the file cannot be read, or has changed since `stats` were taken. */
function ofContent(path: string | Buffer, stats: Stats, read: () => string | Buffer): string | undefined {
  try {
    const fingerprint = digest(read());
    return signatureOf(statIfPresent(path)) === signatureOf(stats) ? fingerprint : undefined;
  } catch {
    return undefined;
  }
}
