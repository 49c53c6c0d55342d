import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin, realPath } from '../../support/disk.ts';
import { foldersHolding } from './folders.ts';
import type { Generator, Project, ProjectSettings } from './generator.ts';

export type Search = Omit<Project, 'folder' | 'file'>;

export interface FoundProject extends Project {
  readonly generator: Generator;
  readonly settings: ProjectSettings;
  /** The folder that the generator takes its pages from. */
  readonly source: string;
}

/** How far up a project is looked for, unless the top of a git checkout comes first. */
const MOST_FOLDERS_ABOVE = 4;

/** The projects in the wiki folder and above it, and with `looksBelow` those anywhere under it. */
export function findProjects(generators: readonly Generator[], search: Search, looksBelow: boolean): FoundProject[] {
  const signs = new Set(generators.flatMap(({ signs }) => signs));
  // If the wiki folder is a link, there are two ways up.
  const around = [...new Set([search.wiki, realPath(search.wiki)])].flatMap((wiki) =>
    foldersAround(wiki).map((folder) => ({ wiki, folder })),
  );
  const below = looksBelow ? foldersHolding(search.wiki, signs).map((folder) => ({ wiki: search.wiki, folder })) : [];
  const found = generators.flatMap((generator) =>
    [...around, ...below].flatMap((place) =>
      generator.signs.flatMap((sign): FoundProject[] => {
        const file = search.consult(join(place.folder, sign));
        if (!existsSync(file)) return [];
        const project = { ...search, ...place, file };
        const settings = generator.read(project);
        return settings ? [{ ...project, generator, settings, source: settings.source ?? place.folder }] : [];
      }),
    ),
  );
  const isClaimed = ({ source }: FoundProject): boolean =>
    found.some((other) => !other.settings.isGuess && isWithin(other.source, source));
  return found.filter((project) => !project.settings.isGuess || !isClaimed(project));
}

function foldersAround(wiki: string): string[] {
  const folders = [wiki];
  for (let folder = wiki; folders.length <= MOST_FOLDERS_ABOVE && !isTop(folder); folder = dirname(folder)) {
    folders.push(dirname(folder));
  }
  return folders;
}

const isTop = (folder: string): boolean => dirname(folder) === folder || existsSync(join(folder, '.git'));
