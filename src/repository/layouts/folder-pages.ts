import { posix } from 'node:path';
import { enclosingForm } from '../../markup/names.ts';
import { folderOf, withoutEnding } from '../../support/paths.ts';

const FOLDER_PAGES = ['index', 'readme'];
/**
 * What programs call a folder's own page, perhaps with a language: `_index` in Hugo and Zola, `Home` in Gollum,
 * `_about_` among Obsidian's folder notes, and `+page` in SvelteKit.
 */
const OWN_PAGE = /^(?:_?index|readme|home|_about_|\+page)(?:\.[a-z]{2,3}(?:[-_]\w{2,4})?)?$/i;

/** 1 for an `index`, 2 for a `README`, and 0 for a page that does not stand for its folder. */
export function folderPageRank(file: string): number {
  return FOLDER_PAGES.indexOf(posix.basename(withoutEnding(file)).toLowerCase()) + 1;
}

/** Whether a file is its folder's own page. Docusaurus and Obsidian also take the one that is named as the folder is. */
export function isFolderPage(file: string): boolean {
  const [folder, stem] = [posix.basename(folderOf(file)), posix.basename(withoutEnding(file))];
  return folder !== '' && (OWN_PAGE.test(stem) || enclosingForm(stem) === enclosingForm(folder));
}
