// Lists static files where no layout looks for them: outside the wiki folder.

import { basename, dirname } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { type DirectoryEntry, isWithin, realPath } from '../../support/disk.ts';
import { signatureOf, statIfPresent } from '../../support/file-stats.ts';
import { inFolder } from '../../support/paths.ts';
import type { Report } from '../../support/problems.ts';
import { Folder } from '../folder.ts';
import type { PlainFile } from '../types.ts';
import { roleOf } from './folders/roles.ts';
import { IgnoredFiles } from './gitignore.ts';

/** The names with a dot at their start that are meant for a web server. */
const SERVED_DOT_NAMES = ['.well-known', '.htaccess', '.nojekyll'];

/**
 * The file at an absolute path, or all files under the folder there. Each one's `file` is absolute, and its `path` starts
 * from that folder. What git ignores is left out, as are secrets such as `.env`, links, and wikigen's own folders.
 */
export function listFilesAt(start: string, { paths }: Settings, report: Report): PlainFile[] {
  const isFolder = statIfPresent(start)?.isDirectory() === true;
  const top = isFolder ? start : dirname(start);
  const root = new Folder(top, (problem) => report({ ...problem, file: `${top}/${problem.file}` }));
  const plainFile = (path: string): PlainFile[] => {
    const stats = root.statFile(path);
    if (!stats || !root.canRead(path)) return [];
    const { size, ctimeMs: changed } = stats;
    return [{ file: `${top}/${path}`, path, size, signature: signatureOf(stats), hasRules: false, changed }];
  };
  if (!isFolder) return plainFile(basename(start));

  const ignored = new IgnoredFiles(top);
  const ours = [paths.out, paths.cache ?? [], paths.attachments].flat().map(realPath);
  const filesIn = (folder: string): PlainFile[] => {
    if (ours.some((own) => isWithin(own, `${top}/${folder}`))) return [];
    return root.list(folder || '.').flatMap((entry) => {
      const path = inFolder(folder, entry.name);
      if (!isServed(entry) || ignored.has(path, entry.kind.isDirectory())) return [];
      return entry.kind.isDirectory() ? filesIn(path) : plainFile(path);
    });
  };
  return filesIn('');
}

function isServed(entry: DirectoryEntry): boolean {
  const role = roleOf(entry, false);
  return SERVED_DOT_NAMES.includes(entry.name) || role === 'folder' || ['file', 'page', 'unknown'].includes(role.kind);
}
