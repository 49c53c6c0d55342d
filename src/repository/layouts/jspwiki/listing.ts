import { join } from 'node:path';
import type { Settings } from '../../../config/settings.ts';
import { lazyPackage } from '../../../support/lazy.ts';
import { type Problem, type Report, WikigenError, warning } from '../../../support/problems.ts';
import { Folder } from '../../folder.ts';
import { preferredSpelling, reportUnused } from '../entries.ts';
import { ARCHIVE_FILE, ARCHIVE_FOLDER, HISTORY_FOLDER, HISTORY_SIDECAR } from '../jspwiki-files.ts';
import type { Listing } from '../layout.ts';
import { IgnoredParts } from './ignored.ts';
import { pairFiles } from './pairing.ts';
import { findOwnFolder, roleOf } from './roles.ts';

const glob = lazyPackage<typeof import('fast-glob')>('fast-glob');

/** Gives every entry at the top of the wiki folder its role, and names those that have none. */
export function listPages(settings: Settings, report: Report): Listing {
  const { wiki } = settings.paths;
  const problems: Problem[] = [];
  const collect: Report = (problem) => problems.push(problem);
  const folder = new Folder(wiki, collect);
  const entries = folder.list('.');
  const roles = new Map(entries.map((entry) => [entry.name, roleOf(entry)]));
  const ignored = new IgnoredParts(folder, entries);
  for (const file of ignored.markdownFiles(collect)) roles.set(file, { kind: 'ignored', rule: 'git ignores it' });
  const top = entries.filter(({ name }) => roles.get(name)?.kind !== 'ignored');

  const namesIn = (path: string): string[] => folder.list(path).map(({ name }) => name);
  const holdsHistory = (path: string): boolean => preferredSpelling(HISTORY_SIDECAR, namesIn(path)) !== undefined;
  const old = findOwnFolder(HISTORY_FOLDER, top, folder, holdsHistory);
  const rcs = findOwnFolder(ARCHIVE_FOLDER, top, folder, (path) => ARCHIVE_FILE.test(path));
  for (const own of [old, rcs]) if (own) roles.set(own.name, { kind: 'version' });
  const pages = pairFiles({ top, old, rcs }, settings, collect);
  ignored.addTo(pages, settings);

  const unknown = top.filter(({ name }) => roles.get(name)?.kind === 'unknown' && !isAttachmentsFolder(name, settings));
  const withPages = unknown
    .filter(({ name, kind }) => kind.isDirectory() && holdsPages(`${wiki}/${name}`))
    .map(({ name }) => name)
    .sort();
  if (pages.size === 0) throw emptyWiki(wiki, withPages, problems);
  for (const problem of problems) report(problem);
  for (const { name } of unknown) {
    const message = 'Its pages are not published, as a wiki is one flat folder. Move them up, or build this folder.';
    if (withPages.includes(name)) report(warning('sub-folder', name, message));
    else reportUnused(name, report);
  }
  return { pages, roles };
}

function isAttachmentsFolder(name: string, { paths }: Settings): boolean {
  return join(paths.wiki, name) === paths.attachments;
}

function holdsPages(folder: string): boolean {
  const options = { cwd: folder, deep: 4, caseSensitiveMatch: false, followSymbolicLinks: false, suppressErrors: true };
  return glob().sync('**/*.txt', { ...options, ignore: ['**/*-att/**', '**/node_modules/**'] }).length > 0;
}

function emptyWiki(wiki: string, foldersWithPages: readonly string[], problems: readonly Problem[]): WikigenError {
  const unreadable = problems.find(({ code }) => code === 'unreadable-file');
  const hint = foldersWithPages[0]
    ? `Its sub-folder "${foldersWithPages[0]}" does: build that one.`
    : problems.some(({ code }) => code === 'not-a-page')
      ? 'If its .md files are the pages, build it with --layout folders, or add --syntax markdown to read it as a JSPWiki folder.'
      : 'Name the folder that does.';
  return new WikigenError('no-wiki', wiki, unreadable?.message ?? `This folder holds no .txt pages. ${hint}`);
}
