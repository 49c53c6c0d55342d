import { SETTINGS_FILES } from '../../../config/jspwiki-properties.ts';
import type { Entry } from '../../../support/disk.ts';
import { PINNED_DATES_FILE } from '../../pinned-dates.ts';
import type { Role } from '../layout.ts';
import { ATTACHMENT_FOLDER, HISTORY_FOLDER, PAGE_FILE, SIDECAR_FILE } from './file-names.ts';

/** What editors and file managers leave behind, some of it ending in `.txt`. */
const LITTER = /^(?:\._|\.#|~\$)/;

export const canBeFile = ({ kind }: Entry): boolean => kind.isFile() || kind.isSymbolicLink();
export const canBeFolder = ({ kind }: Entry): boolean => kind.isDirectory() || kind.isSymbolicLink();

/** The role of an entry at the top of the wiki folder. */
export function roleOf(entry: Entry): Role {
  const { name } = entry;
  if (LITTER.test(name)) return { kind: 'ignored', rule: 'an editor or a file manager left it behind' };
  if (name === PINNED_DATES_FILE || SETTINGS_FILES.includes(name)) return { kind: 'setting' };
  if (name === HISTORY_FOLDER) return { kind: 'version' };
  if (canBeFile(entry) && PAGE_FILE.test(name)) return { kind: 'page' };
  if (canBeFile(entry) && SIDECAR_FILE.test(name)) return { kind: 'sidecar' };
  if (canBeFolder(entry) && ATTACHMENT_FOLDER.test(name)) return { kind: 'attachment' };
  return name.startsWith('.') ? { kind: 'ignored', rule: 'its name starts with a dot' } : { kind: 'unknown' };
}
