import { SETTINGS_FILES } from '../../../config/jspwiki-properties.ts';
import type { Settings } from '../../../config/settings.ts';
import { append, compareText } from '../../../support/collections.ts';
import type { Entry } from '../../../support/disk.ts';
import type { Encoding } from '../../../support/encoding.ts';
import { lazyPackage } from '../../../support/lazy.ts';
import { note, type Problem, type Report, WikigenError, warning } from '../../../support/problems.ts';
import { Folder } from '../../folder.ts';
import type { PageLocation } from '../../types.ts';
import type { Listing } from '../layout.ts';
import {
  ATTACHMENT_FOLDER,
  decodeFileName,
  HISTORY_FOLDER,
  isMarkdownFile,
  PAGE_FILE,
  pageFileName,
  SIDECAR_FILE,
} from './file-names.ts';
import { canBeFile, canBeFolder, roleOf } from './roles.ts';

const glob = lazyPackage<typeof import('fast-glob')>('fast-glob');

export function listPages(settings: Settings, report: Report): Listing {
  const { wiki } = settings.paths;
  const problems: Problem[] = [];
  const collect: Report = (problem) => problems.push(problem);
  const folder = new Folder(wiki, collect);
  const entries = folder.list('.');
  const roles = new Map(entries.map((entry) => [entry.name, roleOf(entry)]));
  const top = entries.filter(({ name }) => roles.get(name)?.kind !== 'ignored');
  const pages = pairFiles(top, folder, settings, collect);

  const otherFolders = top.filter(({ name, kind }) => kind.isDirectory() && roles.get(name)?.kind === 'unknown');
  const withPages = otherFolders
    .map(({ name }) => name)
    .filter((name) => holdsPages(`${wiki}/${name}`))
    .sort();
  if (pages.size === 0) throw emptyWiki(wiki, withPages, problems);
  for (const problem of problems) report(problem);
  for (const name of withPages) {
    const message = 'Its pages are not published, as a wiki is one flat folder. Move them up, or build this folder.';
    report(warning('sub-folder', name, message));
  }
  return { pages, roles };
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
      ? 'If its .md files are the pages, add --layout folders.'
      : 'Name the folder that does.';
  return new WikigenError('no-wiki', wiki, unreadable?.message ?? `This folder holds no .txt pages. ${hint}`);
}

/** Finds the pages among the entries at the top, and pairs each with its sidecar, history and attachments. */
function pairFiles(top: Entry[], folder: Folder, settings: Settings, report: Report): Map<string, PageLocation> {
  const { encoding, syntax } = settings.markup;
  const isSeparate = settings.paths.attachments !== settings.paths.wiki;
  const storage = isSeparate ? new Folder(settings.paths.attachments, report).list('.') : top;
  const old = folder.list(HISTORY_FOLDER).filter(({ name, kind }) => !(kind.isFile() && name.startsWith('.')));

  const texts = byPageName(top.filter(canBeFile), PAGE_FILE, encoding, report);
  const sidecars = byPageName(top.filter(canBeFile), SIDECAR_FILE, encoding, report);
  const histories = byPageName(old.filter(canBeFolder), /$/, encoding, report);
  const attachments = byPageName(storage.filter(canBeFolder), ATTACHMENT_FOLDER, 'UTF-8', report);

  const pages = new Map<string, PageLocation>();
  for (const [name, files] of [...texts].sort(([a], [b]) => compareText(a, b))) {
    const takesMarkdown = syntax === 'markdown' || sidecars.has(name) || histories.has(name);
    const [file, ...shadowed] = files.filter((file) => takesMarkdown || !isMarkdownFile(file));
    if (file === undefined) {
      const message = 'It is not a page. To publish it, give it a sidecar, or use --layout folders.';
      if (name.toUpperCase() !== 'README') report(note('not-a-page', files[0] ?? null, message));
      continue;
    }
    for (const other of shadowed) {
      report(warning('duplicate-page', other, `${file} is the page "${name}" too, and wins. Rename or remove one.`));
    }
    const history = histories.get(name)?.shift();
    pages.set(name, {
      name,
      file,
      shadowed: shadowed.length > 0 ? shadowed : undefined,
      sidecar: sidecars.get(name)?.shift(),
      historyFolder: history && `${HISTORY_FOLDER}/${history}`,
      attachmentFolder: attachments.get(name)?.shift(),
    });
  }

  const leftOver = [
    ...[...sidecars.values()].flat().filter((file) => !SETTINGS_FILES.includes(file)),
    ...[...histories.values(), old.filter(({ kind }) => kind.isFile()).map(({ name }) => name)]
      .flat()
      .map((name) => `${HISTORY_FOLDER}/${name}`),
    ...[...attachments.values()].flat(),
  ];
  for (const file of leftOver.sort()) {
    report(note('no-page', file, 'It belongs to no page, as after a deletion or a rename, and is not published.'));
  }
  return pages;
}

/** Groups entries by the page they name. In a group Markdown comes first, then the spelling that JSPWiki would use. */
function byPageName(entries: Entry[], ending: RegExp, encoding: Encoding, report: Report): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const { name: entry } of entries) {
    const end = entry.search(ending);
    if (end <= 0) continue;
    const { text: name, guessed } = decodeFileName(entry.slice(0, end), encoding);
    if (guessed && ending === PAGE_FILE) {
      const message = `Its name is not ${encoding}, and was read as ${guessed}: "${name}". If that is wrong, rename it.`;
      report(warning('guessed-encoding', entry, message));
    }
    append(groups, name.trim() === '' ? entry.slice(0, end) : name, entry);
  }
  for (const [name, group] of groups) {
    if (group.length === 1) continue;
    const rank = (entry: string): number =>
      (isMarkdownFile(entry) ? 0 : 4) +
      (entry.replace(ending, '') === pageFileName(name, encoding) ? 0 : 2) +
      (/\.[a-z]+$/.test(entry) ? 0 : 1);
    group.sort((a, b) => rank(a) - rank(b) || compareText(a, b));
  }
  return groups;
}
