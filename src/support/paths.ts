import { cleanLine, decodeBytes } from './decode.ts';
import { bytesOfName } from './disk.ts';
import type { Encoding } from './encoding.ts';

// Paths within a wiki, which always have `/` between their parts.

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

/** The last ending of a file's name, in lower case and without the dot. */
export function endingOf(file: string): string {
  return /\.([^./]+)$/.exec(file)?.[1]?.trimEnd().toLowerCase() ?? '';
}

export const withoutEnding = (file: string): string => file.replace(/\.[^./]+$/, '');
