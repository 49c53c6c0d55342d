import { posix } from 'node:path';
import type { Syntax } from '../../../config/markup-settings.ts';
import type { Encoding } from '../../../support/encoding.ts';
import { endingOf, folderOf, inFolder, readablePath, withoutEnding } from '../../../support/paths.ts';
import { folderPageRank } from '../folder-pages.ts';
import { decodeFileName } from '../jspwiki-files.ts';

const MARKDOWN = ['md', 'markdown', 'mdown', 'mkd', 'mkdn'];
/** The other markups that a GitHub wiki or a docs folder can hold. As plain files they would be copied, drafts too. */
const UNREAD = ['textile', 'mediawiki', 'wiki', 'rst', 'rest', 'asciidoc', 'adoc', 'org', 'rdoc', 'pod'];

/** Of two files that differ only in their ending, the earlier one here gets the name. */
export const PAGE_ENDINGS: ReadonlyMap<string, Syntax | null> = new Map<string, Syntax | null>([
  ...MARKDOWN.map((ending) => [ending, 'markdown'] as const),
  ['creole', 'creole'],
  ['txt', null],
  ['mdx', 'mdx'],
  ...UNREAD.map((ending) => [ending, 'text'] as const),
]);

/** The `.txt` files that any repository may have at its top, and that do not make it a wiki of `.txt` pages. */
const USUAL_TEXT_FILE =
  /^(?:(?:licen[cs]e|copying|readme|requirements|constraints|llms|third.?party)(?:[-_. ].*)?|.*[-_](?:licen[cs]e|requirements|wordlist|ads)|notices?|copyright|authors|contributors|changelog|changes|version|robots|humans|security|ads|cmakelists|runtime|wordlist)\.txt$/i;

export const isTextFile = (file: string): boolean => endingOf(file) === 'txt';
export const isPageName = (file: string): boolean => PAGE_ENDINGS.has(endingOf(file));
export const hasDotPart = (file: string): boolean => /(?:^|\/)\./.test(file);

/** Whether a file at the top of the wiki shows that its `.txt` files are pages. */
export function isTextPage(name: string): boolean {
  return isTextFile(name) && !name.startsWith('.') && !USUAL_TEXT_FILE.test(name);
}

/** A page's path without its ending. */
export function pathNameOf(file: string, encoding: Encoding): string {
  const [folder, stem] = [folderOf(file), posix.basename(withoutEnding(file))];
  // These are the files that JSPWiki's layout reads too, and they keep the names and addresses that it gives them.
  const mayBeEncoded = folder === '' || isTextFile(file);
  const name = mayBeEncoded ? decodeFileName(stem, encoding).text : readablePath(stem, encoding);
  return inFolder(readablePath(folder, encoding), name.trim() === '' ? stem : name);
}

/** The name that a page gets unless another file has a better claim to it. */
export function pageNameOf(file: string, encoding: Encoding): string {
  const folder = folderOf(file);
  return folder !== '' && folderPageRank(file) > 0 ? readablePath(folder, encoding) : pathNameOf(file, encoding);
}
