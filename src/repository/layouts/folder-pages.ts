import { posix } from 'node:path';
import { withoutEnding } from '../../support/paths.ts';

const FOLDER_PAGES = ['index', 'readme'];

/** 1 for an `index`, 2 for a `README`, and 0 for a page that does not stand for its folder. */
export function folderPageRank(file: string): number {
  return FOLDER_PAGES.indexOf(posix.basename(withoutEnding(file)).toLowerCase()) + 1;
}
