import { signatureOf, statIfPresent } from '../support/file-stats.ts';
import { stampFiles } from './output/files.ts';
import { isLocked } from './output/lock.ts';
import { Manifest } from './output/manifest.ts';

/** The state of a site's files, taken without the lock. It holds as long as the folder has this stamp. */
export interface Survey {
  readonly folderStamp: string;
  /** By owner. */
  readonly stamps: ReadonlyMap<string, string>;
}

/** Null if there is no site, or a build is at work on it. Any later build changes the stamp, by making its lock. */
export function surveySite(out: string): Survey | null {
  try {
    const folderStamp = signatureOf(statIfPresent(out));
    const manifest = isLocked(out) ? undefined : Manifest.read(out);
    if (!manifest) return null;
    const stampOfUnit = (owner: string): string => stampFiles(out, manifest.filesOf(owner)).stamp;
    return { folderStamp, stamps: new Map(manifest.owners().map((owner) => [owner, stampOfUnit(owner)])) };
  } catch {
    // The build reports what is wrong with the folder when it gets there.
    return null;
  }
}
