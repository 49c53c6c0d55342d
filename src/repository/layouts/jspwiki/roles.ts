import { SETTINGS_FILES } from '../../../config/jspwiki-properties.ts';
import type { DirectoryEntry } from '../../../support/disk.ts';
import { note, type Report } from '../../../support/problems.ts';
import type { Folder } from '../../folder.ts';
import { PINNED_DATES_FILE } from '../../pinned-dates.ts';
import type { Role } from '../layout.ts';
import {
  ARCHIVE_FILE,
  ARCHIVE_FOLDER,
  ATTACHMENT_FOLDER,
  HISTORY_FOLDER,
  PAGE_FILE,
  SIDECAR_FILE,
} from './file-names.ts';

/** What editors and file managers leave behind, some of it ending in `.txt`. */
const LITTER = /^(?:\._|\.#|~\$)|^(?:Thumbs\.db|desktop\.ini)$/i;
const CONFIGURATION = [
  ...SETTINGS_FILES,
  ...[PINNED_DATES_FILE, 'wikigen.config.json', 'filters.xml', 'userdatabase.xml', 'groupdatabase.xml'],
];

export const canBeFile = ({ kind }: DirectoryEntry): boolean => kind.isFile() || kind.isSymbolicLink();
export const canBeFolder = ({ kind }: DirectoryEntry): boolean => kind.isDirectory() || kind.isSymbolicLink();

/** The role of an entry at the top of the wiki folder, as far as its own name and kind tell. */
export function roleOf(entry: DirectoryEntry): Role {
  const { name } = entry;
  if (LITTER.test(name)) return { kind: 'ignored', rule: 'an editor or a file manager left it behind' };
  if (CONFIGURATION.includes(name)) return { kind: 'setting' };
  // Before JSPWiki 2.8, the name of a page's file could start with a dot.
  if (canBeFile(entry) && PAGE_FILE.test(name)) return { kind: 'page' };
  if (canBeFile(entry) && SIDECAR_FILE.test(name)) return { kind: 'sidecar' };
  if (canBeFile(entry) && ARCHIVE_FILE.test(name)) return { kind: 'version' };
  if (canBeFolder(entry) && name.search(ATTACHMENT_FOLDER) > 0) return { kind: 'attachment' };
  if (canBeFolder(entry) && (name === HISTORY_FOLDER || name === ARCHIVE_FOLDER)) return { kind: 'version' };
  return name.startsWith('.') ? { kind: 'ignored', rule: 'its name starts with a dot' } : { kind: 'unknown' };
}

/** One of JSPWiki's own folders, with what is in it. */
export interface OwnFolder {
  readonly name: string;
  readonly entries: readonly DirectoryEntry[];
}

/** Finds `OLD` or `RCS`. A folder such as `old` may be the owner's own, so it counts only if something in it `belongs` there. */
export function findOwnFolder(
  name: string,
  top: readonly DirectoryEntry[],
  folder: Folder,
  belongs: (path: string) => boolean,
): OwnFolder | undefined {
  const named = top.filter((entry) => canBeFolder(entry) && isSpellingOf(name, entry.name)).map(({ name }) => name);
  const found = preferredSpelling(name, named);
  if (found === undefined) return undefined;
  const entries = folder.list(found);
  const isOwn = found === name || entries.some((entry) => belongs(`${found}/${entry.name}`));
  return isOwn ? { name: found, entries } : undefined;
}

/** Copies through FAT disks and FTP change the case of names, and some add spaces. */
function isSpellingOf(wanted: string, name: string): boolean {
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
