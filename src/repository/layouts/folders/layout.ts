import { readdirSync } from 'node:fs';
import { readablePath } from '../../../support/paths.ts';
import { readAttachments } from '../jspwiki/attachments.ts';
import { HISTORY_FOLDER } from '../jspwiki-files.ts';
import type { Layout } from '../layout.ts';
import { hasDotPart, isPageName, PAGE_ENDINGS, pageNameOf } from './file-names.ts';
import { listFolders } from './listing.ts';
import { wouldList } from './roles.ts';

/** A history folder or an attachment folder, at the start of a path. */
const PART_OF_PAGE = new RegExp(`^(?:[^/]+/)*?(?:${HISTORY_FOLDER}/[^/]+|[^/]+-att)(?=/|$)`);

const entryOf = (file: string): string => PART_OF_PAGE.exec(file)?.[0] ?? file;
const isPageFile = (file: string): boolean => isPageName(file) && !hasDotPart(file) && !PART_OF_PAGE.test(file);

/** Pages and files in nested folders, as in a GitHub wiki, a vault of notes or a docs folder. */
export const foldersLayout: Layout = {
  name: 'folders',
  keepsVersions: false,
  hasEmptyPages: true,
  endings: PAGE_ENDINGS,
  list: listFolders,
  roughPageCount: (wiki) => readdirSync(wiki).filter(isPageName).length,
  isPageFile,
  wouldList,
  isHidden: hasDotPart,
  pageNameOf,
  pathOf: readablePath,
  entryOf,
  // A page may stand for another, whose rules come with its text.
  mayFollowLink: (file, target) => entryOf(target) === entryOf(file) || (isPageFile(file) && isPageFile(target)),
  readAttachments,
};
