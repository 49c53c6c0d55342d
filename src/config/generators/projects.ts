import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin } from '../../support/disk.ts';
import type { Generator, Project, ProjectSettings } from './generator.ts';

export type Search = Omit<Project, 'folder' | 'file'>;

export interface FoundProject {
  readonly generator: Generator;
  readonly settings: ProjectSettings;
  /** The folder that the generator takes its pages from. */
  readonly source: string;
}

/** How far up a project is looked for, unless the top of a git checkout comes first. */
const MOST_FOLDERS_ABOVE = 4;

/** The projects that take their pages from the wiki folder, or from a folder around it. The nearest comes first. */
export function findProjects(generators: readonly Generator[], search: Search): FoundProject[] {
  const folders = foldersAround(search.wiki);
  const found = generators.flatMap((generator) =>
    folders.flatMap((folder): FoundProject[] => {
      const file = generator.signs.map((sign) => search.consult(join(folder, sign))).find(existsSync);
      const settings = file && generator.read({ ...search, folder, file });
      return settings ? [{ generator, settings, source: settings.source ?? folder }] : [];
    }),
  );
  return found.filter(({ source }) => isWithin(source, search.wiki)).sort((a, b) => b.source.length - a.source.length);
}

function foldersAround(wiki: string): string[] {
  const folders = [wiki];
  for (let folder = wiki; folders.length <= MOST_FOLDERS_ABOVE && !isTop(folder); folder = dirname(folder)) {
    folders.push(dirname(folder));
  }
  return folders;
}

const isTop = (folder: string): boolean => dirname(folder) === folder || existsSync(join(folder, '.git'));
