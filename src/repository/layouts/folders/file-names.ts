import { posix } from 'node:path';
import type { Syntax } from '../../../config/settings.ts';
import { cleanLine, decodeBytes } from '../../../support/decode.ts';
import { bytesOfName } from '../../../support/disk.ts';
import type { Encoding } from '../../../support/encoding.ts';
import { decodeFileName } from '../jspwiki/file-names.ts';
import { endingOf } from '../layout.ts';

const MARKDOWN = ['md', 'markdown', 'mdown', 'mkd', 'mkdn'];
/** The other markups that a GitHub wiki or a docs folder can hold. As plain files they would be copied, drafts too. */
const UNREAD = ['mdx', 'textile', 'mediawiki', 'wiki', 'rst', 'rest', 'asciidoc', 'adoc', 'org', 'rdoc', 'pod'];

/** Of two files that differ only in their ending, the earlier one here gets the name. */
export const PAGE_ENDINGS: ReadonlyMap<string, Syntax | null> = new Map<string, Syntax | null>([
  ...MARKDOWN.map((ending) => [ending, 'markdown'] as const),
  ['creole', 'creole'],
  ['txt', null],
  ...UNREAD.map((ending) => [ending, 'text'] as const),
]);

/** The `.txt` files that any repository may have at its top, and that do not make it a wiki of `.txt` pages. */
const USUAL_TEXT_FILE =
  /^(?:(?:licen[cs]e|copying|readme|requirements|constraints|llms|third.?party)(?:[-_. ].*)?|.*[-_](?:licen[cs]e|requirements|wordlist|ads)|notices?|copyright|authors|contributors|changelog|changes|version|robots|humans|security|ads|cmakelists|runtime|wordlist)\.txt$/i;
const FOLDER_PAGES = ['index', 'readme'];

export const isTextFile = (file: string): boolean => endingOf(file) === 'txt';
export const hasPageEnding = (file: string): boolean => PAGE_ENDINGS.has(endingOf(file));
export const withoutEnding = (file: string): string => file.replace(/\.[^./]+$/, '');
export const hasDotPart = (file: string): boolean => /(?:^|\/)\./.test(file);

/** Whether a file at the top of the wiki shows that its `.txt` files are pages. */
export function isTextPage(name: string): boolean {
  return isTextFile(name) && !name.startsWith('.') && !USUAL_TEXT_FILE.test(name);
}

/** The folder that a path lies in, which is empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function inFolder(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** A path on disk as readers and links spell it. */
export function readablePath(path: string, encoding: Encoding): string {
  return cleanLine(path.isWellFormed() ? path : decodeBytes(bytesOfName(path), encoding).text);
}

/** A page's path without its ending. */
export function pathNameOf(file: string, encoding: Encoding): string {
  const [folder, stem] = [folderOf(file), posix.basename(withoutEnding(file))];
  // These are the files that JSPWiki's layout reads too, and they keep the names and addresses that it gives them.
  const mayBeEncoded = folder === '' || isTextFile(file);
  const name = mayBeEncoded ? decodeFileName(stem, encoding).text : readablePath(stem, encoding);
  return inFolder(readablePath(folder, encoding), name.trim() === '' ? stem : name);
}

/** 1 for an `index`, 2 for a `README`, and 0 for a page that does not stand for its folder. */
export function folderPageRank(file: string): number {
  return FOLDER_PAGES.indexOf(posix.basename(withoutEnding(file)).toLowerCase()) + 1;
}

/** The name that a page gets unless another file has a better claim to it. */
export function pageNameOf(file: string, encoding: Encoding): string {
  const folder = folderOf(file);
  return folder !== '' && folderPageRank(file) > 0 ? readablePath(folder, encoding) : pathNameOf(file, encoding);
}
