import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Settings } from '../../../config/settings.ts';
import type { Problem } from '../../../support/problems.ts';
import { note } from '../../../support/problems.ts';
import { pageOfAttachmentFolder } from '../jspwiki-files.ts';

const MOST_NEIGHBOURS = 200;

/** JSPWiki can keep attachments apart from the pages, often in a folder nearby. */
export function findLostAttachments(pages: ReadonlySet<string>, { paths }: Settings): Problem[] {
  const pagesIn = (folder: string): string[] => foldersIn(folder).flatMap((name) => pageOfAttachmentFolder(name) ?? []);
  if (pagesIn(paths.attachments).length > 0) return [];
  const parent = dirname(paths.wiki);
  const neighbours = [paths.wiki, parent].flatMap((folder) => foldersIn(folder).map((name) => join(folder, name)));
  const [best] = [parent, ...neighbours.slice(0, MOST_NEIGHBOURS)]
    .map((folder) => ({ folder, pages: pagesIn(folder).filter((page) => pages.has(page)).length }))
    .sort((a, b) => b.pages - a.pages);
  const found = best?.pages ? best.folder : null;
  const cause = 'Attachments are missing, and the wiki has no -att folder at all.';
  const remedy = found
    ? `The folder "${basename(found)}" seems to hold them: name it with --attachments.`
    : 'JSPWiki can keep them apart from the pages: name their folder with --attachments.';
  return [note('attachments-elsewhere', found, `${cause} ${remedy}`)];
}

function foldersIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.flatMap((entry) => (entry.isFile() ? [] : entry.name)).sort();
  } catch {
    // A neighbour may be anybody's, and need not be readable.
    return [];
  }
}
