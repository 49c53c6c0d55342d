import { join } from 'node:path';
import { SETTINGS_FILES } from '../../../config/jspwiki-properties.ts';
import type { Settings } from '../../../config/settings.ts';
import { append, compareText } from '../../../support/collections.ts';
import { type DirectoryEntry, isWithin } from '../../../support/disk.ts';
import type { Encoding } from '../../../support/encoding.ts';
import { note, type Report, warning } from '../../../support/problems.ts';
import { Folder } from '../../folder.ts';
import type { PageLocation } from '../../types.ts';
import { canBeFile, canBeFolder, isIgnored, reportUnused } from '../entries.ts';
import {
  ARCHIVE_FILE,
  ATTACHMENT_FOLDER,
  decodeFileName,
  isMarkdownFile,
  PAGE_FILE,
  pageFileName,
  SIDECAR_FILE,
} from '../jspwiki-files.ts';
import type { OwnFolder } from './roles.ts';

interface Contents {
  /** The entries at the top of the wiki folder. */
  readonly top: readonly DirectoryEntry[];
  readonly old: OwnFolder | undefined;
  readonly rcs: OwnFolder | undefined;
}

/** Entries by the name of the page that they belong to, the best claim first. */
type Groups = Map<string, string[]>;

/** Finds the pages, pairs each with its sidecar, history and attachments, and names what is left over. */
export function pairFiles({ top, old, rcs }: Contents, settings: Settings, report: Report): Map<string, PageLocation> {
  const { encoding, syntax } = settings.markup;
  const files = top.filter(canBeFile);
  const texts = byPageName(files, PAGE_FILE, encoding, report);
  const sidecars = byPageName(files, SIDECAR_FILE, encoding, report);
  const histories = groupsIn(old, canBeFolder, /(?<! ) *$/, encoding, report);
  const archives = groupsIn(rcs, canBeFile, ARCHIVE_FILE, encoding, report);
  // Where there is no RCS folder, `ci` puts an archive beside its file.
  for (const [name, beside] of byPageName(files, ARCHIVE_FILE, encoding, report)) {
    for (const file of beside) append(archives, name, file);
  }
  const attachments = attachmentFolders(top, settings, report);

  const pages = new Map<string, PageLocation>();
  for (const [name, files] of [...texts].sort(([a], [b]) => compareText(a, b))) {
    const takesMarkdown = syntax === 'markdown' || sidecars.has(name) || histories.has(name);
    const [file, ...shadowed] = takesMarkdown ? files : files.filter((file) => !isMarkdownFile(file));
    for (const markdown of takesMarkdown ? [] : files.filter(isMarkdownFile)) {
      const message = 'It is not a page. To publish it, give it a sidecar, or use --layout folders.';
      if (name.toUpperCase() === 'README') reportUnused(markdown, report);
      else report(note('not-a-page', markdown, message));
    }
    if (file === undefined) continue;
    for (const other of shadowed) {
      report(warning('duplicate-page', other, `${file} is the page "${name}" too, and wins. Rename or remove one.`));
    }
    pages.set(name, {
      name,
      file,
      shadowed: shadowed.length > 0 ? shadowed : undefined,
      sidecar: sidecars.get(name)?.shift(),
      historyFolder: histories.get(name)?.shift(),
      archive: archives.get(name)?.shift(),
      attachmentFolder: attachments.get(name)?.shift(),
    });
  }

  const leftOver = [sidecars, histories, archives, attachments].flatMap((groups) => [...groups.values()].flat());
  for (const file of leftOver) if (!SETTINGS_FILES.includes(file)) reportLeftOver(file, report);
  return pages;
}

function reportLeftOver(file: string, report: Report): void {
  report(note('no-page', file, 'It belongs to no page, as after a deletion or a rename, and is not published.'));
}

/** The same as `byPageName` for what is in `OLD` or `RCS`, with paths from the top. Whatever else is there is named. */
function groupsIn(
  own: OwnFolder | undefined,
  isOfKind: (entry: DirectoryEntry) => boolean,
  ending: RegExp,
  encoding: Encoding,
  report: Report,
): Groups {
  if (!own) return new Map();
  const pathOf = (name: string): string => `${own.name}/${name}`;
  const fits = (entry: DirectoryEntry): boolean => isOfKind(entry) && entry.name.search(ending) > 0;
  for (const entry of own.entries)
    if (!fits(entry) && !isIgnored(entry.name)) reportLeftOver(pathOf(entry.name), report);
  const groups = byPageName(own.entries.filter(fits), ending, encoding, report);
  for (const [name, group] of groups) groups.set(name, group.map(pathOf));
  return groups;
}

function attachmentFolders(top: readonly DirectoryEntry[], { paths }: Settings, report: Report): Groups {
  const holdsAttachments = (entry: DirectoryEntry): boolean =>
    canBeFolder(entry) && entry.name.search(ATTACHMENT_FOLDER) > 0;
  const group = (entries: readonly DirectoryEntry[]): Groups =>
    byPageName(entries.filter(holdsAttachments), ATTACHMENT_FOLDER, 'UTF-8', report);
  if (paths.attachments === paths.wiki) return group(top);

  for (const { name } of top.filter(holdsAttachments)) {
    report(note('unused-file', name, 'It is not published, because the attachments are taken from another folder.'));
  }
  const storage = new Folder(paths.attachments, report).list('.');
  for (const entry of storage) {
    const path = join(paths.attachments, entry.name);
    if (!holdsAttachments(entry) && !isWithin(path, paths.wiki)) reportUnused(path, report);
  }
  return group(storage);
}

/** Groups entries by the page they name. In a group Markdown comes first, then the spelling that JSPWiki would use. */
function byPageName(entries: readonly DirectoryEntry[], ending: RegExp, encoding: Encoding, report: Report): Groups {
  const groups: Groups = new Map();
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
      (/[.-][a-z,]+$/.test(entry) ? 0 : 1);
    group.sort((a, b) => rank(a) - rank(b) || compareText(a, b));
  }
  return groups;
}
