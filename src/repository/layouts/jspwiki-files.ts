import type { Syntax } from '../../config/markup-settings.ts';
import { encodeName } from '../../markup/names.ts';
import { cleanLine, type Decoded, decodeBytes } from '../../support/decode.ts';
import { bytesOfName } from '../../support/disk.ts';
import type { Encoding } from '../../support/encoding.ts';
import { endingOf } from '../../support/paths.ts';

export const HISTORY_FOLDER = 'OLD';
export const HISTORY_SIDECAR = 'page.properties';
export const ATTACHMENT_SIDECAR = 'attachment.properties';
export const ARCHIVE_FOLDER = 'RCS';
// An ending counts in any case, and with spaces after it.
export const SIDECAR_FILE = /\.properties *$/i;
export const ARCHIVE_FILE = /\.txt,v *$/i;
export const ATTACHMENT_FOLDER = /-att *$/i;
export const ATTACHMENT_VERSIONS_FOLDER = /-dir *$/i;
const IN_OWN_FOLDER = /^(?:OLD|RCS) *\//i;

const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com[1-9]|lpt[1-9])$/i;

export const PAGE_ENDINGS: ReadonlyMap<string, Syntax | null> = new Map([
  ['txt', null],
  ['md', 'markdown'],
]);
const ANY_ENDING = [...PAGE_ENDINGS.keys()].join('|');
const VERSION_FILE = new RegExp(`^(\\d{1,9})\\.(?:${ANY_ENDING}) *$`, 'i');
export const PAGE_FILE = new RegExp(`\\.(?:${ANY_ENDING}) *$`, 'i');

export const isMarkdownFile = (file: string): boolean => PAGE_ENDINGS.get(endingOf(file)) === 'markdown';
export const versionFileName = (version: number): string => `${version}.txt`;

/** The number of the version that a file in a history folder holds, if it holds one. */
export function versionOfFile(name: string): number | undefined {
  const digits = VERSION_FILE.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function pageNameOf(file: string, encoding: Encoding): string {
  return decodeFileName(file.replace(PAGE_FILE, ''), encoding).text;
}

/** The page that a folder such as `Main-att` belongs to. Undefined for any other name. */
export function pageOfAttachmentFolder(name: string): string | undefined {
  const end = name.search(ATTACHMENT_FOLDER);
  return end > 0 ? decodeFileName(name.slice(0, end), 'UTF-8').text : undefined;
}

/** The file or folder that a path belongs to as a part of one page: `Main.txt`, `OLD/Main`, `RCS/Main.txt,v` or `Main-att`. */
export function entryOf(file: string): string {
  return file.split('/', IN_OWN_FOLDER.test(file) ? 2 : 1).join('/');
}

/** Whether a file can hold the current text of a page, in this folder or another. */
export function isCurrentText(file: string): boolean {
  return PAGE_FILE.test(file) && !IN_OWN_FOLDER.test(file) && !/-att *\//i.test(file);
}

/** The name in a file name without its extension, be it JSPWiki's (`K%C3%A4se+2`) or typed by hand (`Käse 2`). */
export function decodeFileName(stem: string, encoding: Encoding): Decoded {
  if (/^[\w.-]+$/.test(stem)) return { text: stem, guessed: null };
  if (stem.startsWith('$$$') && WINDOWS_DEVICE.test(stem.slice(3))) return { text: stem.slice(3), guessed: null };
  // JSPWiki never writes a space, nor ends a name in one: such a plus sign was meant as typed, as in `C++`.
  const spaced = stem.includes(' ') || stem.endsWith('+') ? stem : stem.replaceAll('+', ' ');
  const bytes = bytesOfName(spaced)
    .toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  const { text, guessed } = decodeBytes(Buffer.from(bytes, 'latin1'), encoding);
  return { text: cleanLine(text), guessed: guessed === 'UTF-8' ? null : guessed };
}

/** The file name that JSPWiki gives a page, without its extension. */
export function pageFileName(name: string, encoding: Encoding = 'UTF-8'): string {
  const stem = encodeName(name, encoding).replace(/^\./, '%2E');
  return WINDOWS_DEVICE.test(stem) ? `$$$${stem}` : stem;
}

/** The extension of an attachment's version files. */
export function versionExtension(attachment: string): string {
  const dot = attachment.lastIndexOf('.');
  return dot < 0 || dot === attachment.length - 1 ? 'bin' : encodeName(attachment.slice(dot + 1));
}
