import { SETTINGS_FILES } from '../../config/jspwiki-properties.ts';
import type { DirectoryEntry } from '../../support/disk.ts';
import { ATTACHMENT_FOLDER, HISTORY_FOLDER, PAGE_FILE, SIDECAR_FILE } from './jspwiki-files.ts';

/** Whether a folder has any of the files that JSPWiki keeps beside its pages. */
export function hasJspwikiParts(entries: readonly DirectoryEntry[]): boolean {
  const stems = new Set(entries.flatMap(({ name }) => (PAGE_FILE.test(name) ? name.replace(PAGE_FILE, '') : [])));
  return entries.some(({ name, kind }) =>
    kind.isFile()
      ? SETTINGS_FILES.includes(name) || (SIDECAR_FILE.test(name) && stems.has(name.replace(SIDECAR_FILE, '')))
      : name === HISTORY_FOLDER || name === 'RCS' || ATTACHMENT_FOLDER.test(name),
  );
}
