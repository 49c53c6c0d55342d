import { join, posix } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { realPath } from '../../support/disk.ts';
import { signatureOf } from '../../support/file-stats.ts';
import { inFolder, readablePath } from '../../support/paths.ts';
import { ignore } from '../../support/problems.ts';
import { Folder } from '../folder.ts';
import type { PlainFile } from '../types.ts';
import { roleOf } from './folders/roles.ts';
import { IgnoredFiles } from './gitignore.ts';

/** Those of the generator's static folders that lie beside the wiki folder, and neither in it nor around it. */
export function outerStaticFolders({ links }: Settings): string[] {
  return links.staticFolders.map(({ folder }) => folder).filter((folder) => /^(?:\.\.\/)+(?!\.\.)/.test(folder));
}

/** The plain files in those folders. Each gets a path that starts with its folder's own name. */
export function listStaticFiles(settings: Settings): PlainFile[] {
  return outerStaticFolders(settings).flatMap((start) => {
    const root = new Folder(join(realPath(settings.paths.wiki), start), ignore);
    if (!root.stat('.')?.isDirectory()) return [];
    const ignored = new IgnoredFiles(root.root);
    const filesIn = (folder: string): PlainFile[] =>
      root.list(folder || '.').flatMap((entry): PlainFile | PlainFile[] => {
        // A `.txt` file counts as a page here, and so is left out, since its rules are not looked for.
        const [role, file] = [roleOf(entry, true), inFolder(folder, entry.name)];
        if (ignored.has(file, role === 'folder')) return [];
        if (role === 'folder') return filesIn(file);
        const stats = role.kind === 'file' && root.canRead(file) && root.statFile(file);
        if (!stats) return [];
        const path = readablePath(`${posix.basename(start)}/${file}`, settings.markup.encoding);
        const { size, ctimeMs: changed } = stats;
        return { file: `${start}/${file}`, path, size, signature: signatureOf(stats), hasRules: false, changed };
      });
    return filesIn('');
  });
}
