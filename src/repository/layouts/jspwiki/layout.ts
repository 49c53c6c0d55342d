import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { jspwiki } from '../../../config/generators/jspwiki.ts';
import { entryOf, isCurrentText, PAGE_ENDINGS, PAGE_FILE, pageNameOf } from '../jspwiki-files.ts';
import type { Layout } from '../layout.ts';
import { readAttachments } from './attachments.ts';
import { listPages } from './listing.ts';
import { findLostAttachments } from './lost-attachments.ts';

/** JSPWiki's page folder: `Main.txt`, with `Main.properties`, `OLD/Main/` or `RCS/Main.txt,v`, and `Main-att/`. */
export const jspwikiLayout: Layout = {
  name: 'jspwiki',
  generator: jspwiki,
  keepsVersions: true,
  hasEmptyPages: false,
  endings: PAGE_ENDINGS,
  list: listPages,
  roughPageCount: (wiki) => readdirSync(wiki).filter((name) => PAGE_FILE.test(name)).length,
  isPageFile: (file) => PAGE_FILE.test(file) && !file.includes('/'),
  isHidden: () => false,
  pathOf: () => undefined,
  pageNameOf: (file, encoding) => pageNameOf(posix.basename(file), encoding),
  entryOf,
  // A page may stand for another, whose rules come with its text. Any other link could get round the rules of its target.
  mayFollowLink: (file, target) => entryOf(target) === entryOf(file) || (isCurrentText(file) && isCurrentText(target)),
  readAttachments,
  findLostAttachments,
};
