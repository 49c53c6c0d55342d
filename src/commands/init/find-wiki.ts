// Finds the pages in a project that has no configuration yet.

import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { projectsUnder } from '../../config/generators/index.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { isWithin, wayTo } from '../../support/disk.ts';
import { statIfPresent } from '../../support/file-stats.ts';
import { endingOf } from '../../support/paths.ts';

/** Entries which show that a folder is itself a wiki, rather than a project that has one. */
const WIKI_SIGN = /^(?:OLD|RCS|\.obsidian|(?:Main|LeftMenu)\.txt|(?:Home|_Sidebar)\.(?:md|creole)|.*-att)$/;

const USUAL_FOLDERS = ['docs', 'doc', 'documentation', 'wiki', 'notes'];

/** A generator's settings in one of these are a sample, or somebody else's. */
const OTHER_PROJECTS =
  /(?:^|\/)(?:tests?|spec|e2e|(?:test)?data|fixtures?|examples?|templates?|vendor|third.party|target)(?:\/|$)/i;
const MOST_FOLDERS_DOWN = 2;

/** Pages that any repository may have, such as README.md. */
const REPOSITORY_PAGE = /^(?:[A-Z_-]+|(?:[Rr]eadme|[Cc]hangelog|[Cc]ontributing|[Ll]icen[cs]e))\./;

/** The folders in a project that hold a wiki, the likeliest first. They are relative to it, and `.` is the project's own. */
export function findWikis(folder: string): string[] {
  if (entriesIn(folder).length === 0) return [];
  const isNear = (path: string): boolean =>
    wayTo(folder, path).split('/').length <= MOST_FOLDERS_DOWN && !OTHER_PROJECTS.test(wayTo(folder, path));
  const projects = projectsUnder(folder, isNear).filter(({ source }) => isWithin(folder, source) && holdsPages(source));
  const hasOwnSettings = projects[0]?.folder === folder;
  if (!hasOwnSettings && entriesIn(folder).some((name) => WIKI_SIGN.test(name))) return ['.'];
  if (projects.length > 0) return [...new Set(projects.map(({ source }) => wayTo(folder, source) || '.'))];
  const usual = entriesIn(folder).filter((name) => USUAL_FOLDERS.includes(name.toLowerCase()));
  const found = usual.filter((name) => holdsPages(join(folder, name)));
  if (isMostlyPages(folder)) return ['.', ...found];
  return found;
}

export function hasFiles(folder: string): boolean {
  return entriesIn(folder).some((name) => !name.startsWith('.'));
}

/** As in a vault whose settings are not in git. */
function isMostlyPages(folder: string): boolean {
  const files = entriesIn(folder).filter((name) => /^[^.].*\./.test(name) && !REPOSITORY_PAGE.test(name));
  return files.filter(isMarkupFile).length > Math.max(1, files.length / 2);
}

function holdsPages(folder: string): boolean {
  const names = entriesIn(folder);
  return (
    names.some((name) => isMarkupFile(name) || WIKI_SIGN.test(name)) ||
    names.some(
      (name) => !/^\.|^node_modules$/.test(name) && isOwnFolder(join(folder, name)) && holdsPages(join(folder, name)),
    )
  );
}

const isOwnFolder = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** Whether a file's ending names its markup. A `.txt` file may be anything. */
const isMarkupFile = (name: string): boolean => Boolean(layoutOf({ layout: 'folders' }).endings.get(endingOf(name)));

function entriesIn(folder: string): string[] {
  return statIfPresent(folder)?.isDirectory() ? readdirSync(folder).sort() : [];
}
