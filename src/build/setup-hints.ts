// Notes that suggest a setting, when a JSPWiki page folder looks as if it was built without a part of its server.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Settings } from '../config/settings.ts';
import { pageOfAttachmentFolder } from '../repository/layouts/jspwiki/file-names.ts';
import { note, type Problem } from '../support/problems.ts';
import type { PageSummary } from '../wiki/summary.ts';
import type { PageRecord } from './incremental/page-record.ts';

const MOST_NEIGHBOURS = 200;
const FEWEST_IMAGE_LINKS = 3;
/** JSPWiki shows only PNG files as images, unless its settings name more. Most servers' did. */
const OTHER_IMAGE = /\.(?:jpe?g|gif|svg|webp)$/i;

/** `problems` are all the others that the build found. */
export function setupHints(
  problems: readonly Problem[],
  records: ReadonlyMap<string, PageRecord>,
  settings: Settings,
): Problem[] {
  if (settings.markup.layout !== 'jspwiki') return [];
  const withAttachments = Array.from(records.values(), ({ summary }) => summary).filter(
    ({ attachments }) => attachments.length > 0,
  );
  if (withAttachments.length > 0) return imagesHint(withAttachments, settings);
  return problems.some(({ code }) => code === 'dead-attachment') ? attachmentsHint(records, settings) : [];
}

function imagesHint(pages: readonly PageSummary[], { links }: Settings): Problem[] {
  if (!links.assumesInlineImages) return [];
  const images = pages
    .filter(({ syntax, refusal }) => syntax === 'jspwiki' && refusal === null)
    .flatMap((page) => page.links.filter((link) => OTHER_IMAGE.test(link)));
  if (images.length < FEWEST_IMAGE_LINKS) return [];
  const endings = new Set(images.map((image) => image.slice(image.lastIndexOf('.')).toLowerCase()));
  const patterns = ['.png', ...[...endings].sort()].map((ending) => `"*${ending}"`).join(', ');
  const cause = `${images.length} links to images are shown as links, because JSPWiki shows only *.png in place unless its settings say more.`;
  const remedy = `Give the server's settings with --properties, or set "inlineImages": [${patterns}].`;
  return [note('images-not-inline', null, `${cause} ${remedy}`)];
}

function attachmentsHint(records: ReadonlyMap<string, PageRecord>, { paths }: Settings): Problem[] {
  const pagesIn = (folder: string): string[] => foldersIn(folder).flatMap((name) => pageOfAttachmentFolder(name) ?? []);
  if (pagesIn(paths.attachments).length > 0) return [];
  const parent = dirname(paths.wiki);
  const neighbours = [paths.wiki, parent].flatMap((folder) => foldersIn(folder).map((name) => join(folder, name)));
  const [best] = [parent, ...neighbours.slice(0, MOST_NEIGHBOURS)]
    .map((folder) => ({ folder, pages: pagesIn(folder).filter((page) => records.has(page)).length }))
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
