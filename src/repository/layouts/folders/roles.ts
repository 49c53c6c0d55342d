import { CONFIG_FILE } from '../../../config/config-file.ts';
import type { DirectoryEntry } from '../../../support/disk.ts';
import { PINNED_DATES_FILE } from '../../pinned-dates.ts';
import { PULL_RECORD_FILE } from '../../pull-record.ts';
import { ATTACHMENT_FOLDER, HISTORY_FOLDER } from '../jspwiki-files.ts';
import type { Role } from '../layout.ts';
import { isPageName, isTextFile } from './file-names.ts';

/** Backups and merge leftovers hold a page's text, without the page's rules being applied to it. */
const LITTER = /^(?:~\$|#.*#$|thumbs\.db$|desktop\.ini$)|(?:~|\.(?:bak|orig|rej|sw[a-p]))$/i;
const SERVER_FILE =
  /^(?:jspwiki(?:-custom)?\.(?:properties|policy|jks)|(?:user|group)database\.xml.*|tomcat-users\.xml|web\.xml|filters\.xml|WEB-INF)$/i;
const OWN_FILES = [CONFIG_FILE, PINNED_DATES_FILE, PULL_RECORD_FILE, '.gitignore'];

/**
 * The role of an entry by its name, or `folder` for a folder that is to be searched.
 * A `.properties` file is a plain file unless the listing finds its page.
 */
export function roleOf({ name, kind }: DirectoryEntry, textIsPage: boolean): Role | 'folder' {
  if (OWN_FILES.includes(name.toLowerCase()) || SERVER_FILE.test(name)) return { kind: 'setting' };
  if (name.startsWith('.')) return { kind: 'ignored', rule: 'its name starts with a dot' };
  if (name === 'node_modules') return { kind: 'ignored', rule: 'it holds installed packages' };
  if (kind.isDirectory()) {
    if (name === HISTORY_FOLDER) return { kind: 'version' };
    return ATTACHMENT_FOLDER.test(name) ? { kind: 'attachment' } : 'folder';
  }
  if (LITTER.test(name)) return { kind: 'ignored', rule: 'an editor or a file manager left it behind' };
  if (name.endsWith(',v')) return { kind: 'version' };
  if (isPageName(name) && (textIsPage || !isTextFile(name))) return { kind: 'page' };
  return kind.isFile() ? { kind: 'file' } : { kind: 'unknown' };
}

/** Whether a file with a page's ending would get the role of a page. */
export function wouldList(file: string, pageFiles: readonly string[]): boolean {
  const isLeftOut = (name: string): boolean => name === 'node_modules' || SERVER_FILE.test(name) || LITTER.test(name);
  return !file.split('/').some(isLeftOut) && (!isTextFile(file) || pageFiles.some(isTextFile));
}
