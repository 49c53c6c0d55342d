// Which names the file of a page or of a redirect can have, beside the site's own files.
import { folded, slugOf, WINDOWS_DEVICE } from '../urls.ts';
import { foldersAbove } from './file-table.ts';

/** Matches the names that the site's own files have or may get, which no folder can have too. */
const OWN_FILE =
  /^(?:.*\.html|api\/(?:index|pages\/.+)\.json|(?:authors|history|special)\/.+\.json|search\/.+\.js|assets\/.+\.\w+|(?:feed|sitemap[-\d]*)\.xml|_redirects|_headers|nginx\.conf|robots\.txt|cname)$/i;
/** Each captures the slug of the page whose history or attachments an HTML file would get among. */
const AMONG_FILES_OF_PAGE = [
  /^history\/(.+)\/(?:index|lines|\d+)\.html$/i,
  /^history\/(.+)\/files\/\d+\//i,
  /^history\/(.+\.html)$/i,
  /^attach\/([^/]+)/i,
];
/** These characters need no encoding in a link, in HTML or in a host's rules. */
const PLAIN_NAME = /^[\p{L}\p{M}\p{N}._~()@,=!+-]+$/u;
const LONGEST_NAME_BYTES = 200;

export const isOwnFileName = (path: string): boolean => OWN_FILE.test(path);

/** The folded slugs whose pages may have a file that clashes with this one. */
export function slugsInTheWayOf(url: string): string[] {
  return AMONG_FILES_OF_PAGE.flatMap((pattern) => pattern.exec(url)?.[1] ?? []).map(folded);
}

/** Whether every disk can hold a file or a folder of this name, and hosts serve it. */
function isPortable(name: string): boolean {
  const isRefused = /^\.|[. ]$|[\\:*?"<>|\p{Cc}]/u.test(name) || WINDOWS_DEVICE.test(name) || !name.isWellFormed();
  return name !== '' && !isRefused && Buffer.byteLength(name) <= LONGEST_NAME_BYTES;
}

/** Whether a redirect can have this file. No link leads to it, so it may need encoding. */
export function canBeWritten(file: string): boolean {
  return file.split('/').every(isPortable) && !foldersAbove(file).some(isOwnFileName);
}

/** The nearest file to this one that a page can have. */
export function fitForPage(file: string): string {
  const fit = (name: string): string => (PLAIN_NAME.test(name) && isPortable(name) ? name : slugOf(name));
  const [, path = '', ending = ''] = /^(.*)(\.html?)$/s.exec(file) ?? [];
  const names = path.split('/').map(fit);
  let folder = '';
  for (const name of names.slice(0, -1)) folder += `${name}${isOwnFileName(folder + name) ? '_' : ''}/`;
  return folder + names.at(-1) + ending;
}
