import { posix } from 'node:path';
import { folderPageRank, isFolderPage } from '../../repository/layouts/folder-pages.ts';
import { withoutEnding } from '../../support/paths.ts';
import type { Refusal } from './rules.ts';

const SECTION_PAGE = /^_index$/i;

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
