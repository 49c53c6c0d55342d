import { posix } from 'node:path';
import { enclosingForm } from '../../markup/names.ts';
import { folderPageRank } from '../../repository/layouts/folder-pages.ts';
import { folderOf, withoutEnding } from '../../support/paths.ts';
import type { Refusal } from './rules.ts';

/**
 * What programs call a folder's own page, perhaps with a language: `_index` in Hugo and Zola, `Home` in Gollum,
 * `_about_` among Obsidian's folder notes, and `+page` in SvelteKit.
 */
const OWN_PAGE = /^(?:_?index|readme|home|_about_|\+page)(?:\.[a-z]{2,3}(?:[-_]\w{2,4})?)?$/i;
const SECTION_PAGE = /^_index$/i;

/** Whether a file is its folder's own page. Docusaurus and Obsidian also take the one that is named as the folder is. */
export function isFolderPage(file: string): boolean {
  const [folder, stem] = [posix.basename(folderOf(file)), posix.basename(withoutEnding(file))];
  return folder !== '' && (OWN_PAGE.test(stem) || enclosingForm(stem) === enclosingForm(folder));
}

/**
 * Whether the refusal of a page withholds the other pages in its folder. Any that reaches below an `index` does. The
 * folder's other own pages must be closed by their text, since a `README` beside an `index` is often excluded.
 */
export function closesFolder(file: string, { line, sparesPagesBelow, isDraft }: Refusal): boolean {
  if (!isFolderPage(file)) return false;
  // Hugo and Zola build nothing in a section that is a draft.
  if (isDraft && SECTION_PAGE.test(posix.basename(withoutEnding(file)))) return true;
  return !sparesPagesBelow && (line !== null || folderPageRank(file) === 1);
}
