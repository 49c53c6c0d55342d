import { join } from 'node:path';
import { wayTo } from '../../support/disk.ts';
import { inFolder } from '../../support/paths.ts';
import { readDataFile } from './files/data-file.ts';
import { isFalse } from './files/values.ts';
import { foldersHolding } from './folders.ts';
import type { Project, ProjectExclusion } from './generator.ts';

export const META_FILE = '.meta.yml';

/** Material's meta plugin gives front matter to all pages under a folder. The nearest file that has `draft` decides. */
export function draftsByMetaFiles(name: string, source: string, { consult, report }: Project): ProjectExclusion {
  const patterns = [source, ...foldersHolding(source, new Set([name]))].flatMap((folder) => {
    const { draft = '' } = readDataFile(consult(join(folder, name)), ['draft'], report);
    const pattern = `/${inFolder(wayTo(source, folder).replace(/[\\*?[]/g, '\\$&'), '**/*.md')}`;
    return draft === '' ? [] : (isFalse(draft) ? '!' : '') + pattern;
  });
  return {
    style: 'gitignore',
    patterns,
    defaultedKey: 'draft',
    reason: `a ${name} gives "%s" the mark "draft: true"`,
  };
}
