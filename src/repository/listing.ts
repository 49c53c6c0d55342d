import { SETTINGS_FILES } from '../config/jspwiki-properties.ts';
import type { Settings } from '../config/settings.ts';
import { append, compareText } from '../support/collections.ts';
import type { Entry } from '../support/disk.ts';
import type { Encoding } from '../support/encoding.ts';
import { note, type Report, warning } from '../support/problems.ts';
import { decodeFileName, HISTORY_FOLDER, isMarkdownFile, PAGE_FILE, pageFileName } from './file-names.ts';
import { Folder } from './folder.ts';
import type { PageLocation } from './types.ts';

const SIDECAR_FILE = /\.properties$/i;
const ATTACHMENT_FOLDER = /-att$/;
/** What editors and file managers leave behind, some of it ending in `.txt`. */
const LITTER = /^(?:\._|\.#|~\$)/;

export interface Listing {
  readonly pages: Map<string, PageLocation>;
  /** Folders that are neither history nor attachments. */
  readonly otherFolders: string[];
}

/** Finds the pages by the names in the wiki folder, and pairs each with its sidecar, history and attachments. */
export function listPages(settings: Settings, report: Report): Listing {
  const { encoding, syntax } = settings.markup;
  const folder = new Folder(settings.paths.wiki, report);
  const top = folder.list('.').filter(({ name }) => !LITTER.test(name));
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
      const message = 'It is not a page. To publish it, give it a sidecar, or use --syntax markdown.';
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
  const isOther = ({ name, kind }: Entry): boolean =>
    kind.isDirectory() && name !== HISTORY_FOLDER && !name.startsWith('.') && !ATTACHMENT_FOLDER.test(name);
  return { pages, otherFolders: top.filter(isOther).map(({ name }) => name) };
}

const canBeFile = ({ kind }: Entry): boolean => kind.isFile() || kind.isSymbolicLink();
const canBeFolder = ({ kind }: Entry): boolean => kind.isDirectory() || kind.isSymbolicLink();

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
