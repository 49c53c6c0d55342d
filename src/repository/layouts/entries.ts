import type { DirectoryEntry } from '../../support/disk.ts';
import type { Report } from '../../support/problems.ts';
import { note } from '../../support/problems.ts';

// What any reader of a folder that JSPWiki wrote needs to know of its entries.

/** What editors and file managers leave behind, some of it ending in `.txt`. */
export const LITTER = /^(?:\._|\.#|~\$)|^(?:Thumbs\.db|desktop\.ini)$/i;

export const canBeFile = ({ kind }: DirectoryEntry): boolean => kind.isFile() || kind.isSymbolicLink();
export const canBeFolder = ({ kind }: DirectoryEntry): boolean => kind.isDirectory() || kind.isSymbolicLink();

/** Copies through FAT disks and FTP change the case of names, and some add spaces. */
export function isSpellingOf(wanted: string, name: string): boolean {
  return name.trimEnd().toLowerCase() === wanted.toLowerCase();
}

/** The name among `names` that stands for `wanted`. */
export function preferredSpelling(wanted: string, names: readonly string[]): string | undefined {
  return names.includes(wanted) ? wanted : names.filter((name) => isSpellingOf(wanted, name)).sort()[0];
}

/** Whether an entry that has no role holds nothing of the wiki either, and need not be named. */
export function isIgnored(name: string): boolean {
  return name.startsWith('.') || LITTER.test(name);
}

/** Names an entry that has no role. For a folder, that stands for all that is in it. */
export function reportUnused(path: string, report: Report): void {
  if (isIgnored(path.slice(path.lastIndexOf('/') + 1))) return;
  report(note('unused-file', path, 'It is no page, version, sidecar or attachment, and is not published.'));
}
