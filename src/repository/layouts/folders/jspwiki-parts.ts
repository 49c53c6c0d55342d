import type { Settings } from '../../../config/settings.ts';
import { append } from '../../../support/collections.ts';
import type { Encoding } from '../../../support/encoding.ts';
import { inFolder, withoutEnding } from '../../../support/paths.ts';
import { note, type Report, warning } from '../../../support/problems.ts';
import { Folder } from '../../folder.ts';
import { ATTACHMENT_FOLDER, decodeFileName, HISTORY_FOLDER, SIDECAR_FILE } from '../jspwiki-files.ts';
import { isPageName } from './file-names.ts';
import { compareClaims, type PageFiles } from './pages.ts';

/** One folder's entries, by their own names. */
export interface FolderContents {
  readonly path: string;
  readonly pages: readonly string[];
  readonly others: readonly string[];
}

/** Pairs the pages of one folder with the sidecars, histories and attachments that JSPWiki would keep beside them. */
export function withJspwikiParts(contents: FolderContents, settings: Settings, report: Report): PageFiles[] {
  const { path, others } = contents;
  const { paths, markup } = settings;
  const namesIn = (root: string, folder: string): string[] =>
    new Folder(root, report).list(folder).flatMap(({ name }) => (name.startsWith('.') ? [] : name));
  const historyPath = inFolder(path, HISTORY_FOLDER);
  const old = others.includes(HISTORY_FOLDER) ? namesIn(paths.wiki, historyPath) : [];
  const storage = paths.attachments === paths.wiki ? others : namesIn(paths.attachments, path || '.');

  const sidecars = byPageName(others, SIDECAR_FILE, path, markup.encoding);
  const histories = byPageName(old, /$/, historyPath, markup.encoding);
  const attachments = byPageName(storage, ATTACHMENT_FOLDER, path, 'UTF-8');
  const files = new Map<string, string[]>();
  for (const name of contents.pages.toSorted(compareClaims)) {
    append(files, decodeFileName(withoutEnding(name), markup.encoding).text, inFolder(path, name));
  }

  const pages = [...files].flatMap(([name, ofName]): PageFiles[] => {
    const [sidecar, historyFolder, attachmentFolder] = [sidecars, histories, attachments].map((parts) =>
      parts.get(name)?.shift(),
    );
    if (!sidecar && !historyFolder && !attachmentFolder) return ofName.map((file) => ({ file }));
    // There is no telling whose parts they are, so the files count as one page, under the rules of all.
    const [file = '', ...shadowed] = ofName;
    for (const other of shadowed) {
      report(warning('duplicate-page', other, `${file} is the page "${name}" too, and wins. Rename or remove one.`));
    }
    return [{ file, shadowed: shadowed.length > 0 ? shadowed : undefined, sidecar, historyFolder, attachmentFolder }];
  });

  for (const entry of [...histories.values(), ...attachments.values()].flat()) {
    const message = `It is not published: a folder named ${HISTORY_FOLDER} holds old versions, and one ending in -att holds attachments, but this belongs to no page.`;
    report((isPageName(entry) ? warning : note)('no-page', entry, message));
  }
  return pages;
}

function byPageName(
  names: readonly string[],
  ending: RegExp,
  folder: string,
  encoding: Encoding,
): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const name of names.filter((name) => name.search(ending) > 0).sort()) {
    append(groups, decodeFileName(name.replace(ending, ''), encoding).text, inFolder(folder, name));
  }
  return groups;
}
