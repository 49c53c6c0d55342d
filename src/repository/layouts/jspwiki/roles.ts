import { SETTINGS_FILES } from '../../../config/jspwiki-properties.ts';
import type { DirectoryEntry } from '../../../support/disk.ts';
import type { Folder } from '../../folder.ts';
import { PINNED_DATES_FILE } from '../../pinned-dates.ts';
import { PULL_RECORD_FILE } from '../../pull-record.ts';
import { canBeFile, canBeFolder, isSpellingOf, LITTER, preferredSpelling } from '../entries.ts';
import {
  ARCHIVE_FILE,
  ARCHIVE_FOLDER,
  ATTACHMENT_FOLDER,
  HISTORY_FOLDER,
  PAGE_FILE,
  SIDECAR_FILE,
} from '../jspwiki-files.ts';
import type { Role } from '../layout.ts';

const CONFIGURATION = [
  ...SETTINGS_FILES,
  ...[
    PINNED_DATES_FILE,
    PULL_RECORD_FILE,
    'wikigen.config.json',
    'CNAME',
    'filters.xml',
    'userdatabase.xml',
    'groupdatabase.xml',
  ],
];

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
