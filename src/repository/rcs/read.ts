import { signatureOf } from '../../support/file-stats.ts';
import type { Folder } from '../folder.ts';
import { parseRcs, type RcsArchive, type RcsRevision } from './parse.ts';

/** The versions of a page are read one after another, and each needs all the newer ones. */
let lastRead: { readonly key: string; readonly archive: RcsArchive } | undefined;

/** Undefined if the file cannot be read. */
export function readArchive(folder: Folder, file: string): RcsArchive | undefined {
  const stats = folder.statFile(file);
  if (!stats) return undefined;
  const key = `${folder.root}/${file} ${signatureOf(stats)}`;
  if (lastRead?.key !== key) {
    const bytes = folder.read(file);
    lastRead = bytes && { key, archive: parseRcs(bytes) };
  }
  return lastRead?.archive;
}

export function bytesOfRevision({ lines }: RcsRevision): Buffer {
  return Buffer.from(lines.join(''), 'latin1');
}
