import { cleanText, type Decoded, decodeBytes } from '../support/decode.ts';
import type { Encoding } from '../support/encoding.ts';
import { LIMITS, TOO_LARGE } from '../support/limits.ts';
import { note, type Report, warning } from '../support/problems.ts';
import { Folder } from './folder.ts';
import { findText, readCopy } from './history/git-texts.ts';
import { isLfsPointer } from './lfs.ts';
import { bytesOfRevision, readArchive } from './rcs/read.ts';
import type { StoredVersion } from './types.ts';

/** Where the texts of a wiki are. */
export interface TextStore {
  readonly wiki: string;
  readonly encoding: Encoding;
  /** The temporary folder that texts from git are copied to, with `--history git`. */
  readonly blobs: string | null;
}

/** A text is in a file of its own, in git, or in an RCS archive. */
type TextPlace = Pick<StoredVersion, 'file' | 'blob' | 'revision'>;

/** A page's text, decoded and with `\n` line ends, or undefined if it cannot be read. */
export function readText(store: TextStore, from: TextPlace, report: Report): string | undefined {
  const decoded = readDecoded(store, from, report);
  if (!decoded) return undefined;
  const { text, guessed } = decoded;
  if (guessed) {
    const message = `It is not ${store.encoding}, and was read as ${guessed}. If it looks wrong, save it as ${store.encoding}.`;
    report(warning('guessed-encoding', from.file, message));
  }
  return cleanText(text);
}

function readDecoded(store: TextStore, { file, blob, revision }: TextPlace, report: Report): Decoded | undefined {
  const decode = (bytes: Buffer): Decoded => decodeBytes(bytes, store.encoding);
  const isWithinLimit = (size: number): boolean => {
    if (size > LIMITS.pageBytes) report(warning('limit-exceeded', file, TOO_LARGE));
    return size <= LIMITS.pageBytes;
  };
  if (blob && store.blobs) {
    const copy = findText(store.blobs, blob);
    if (!copy)
      report(
        warning(
          'unreadable-file',
          file,
          `Git lacks its old text ${blob.id}, so that version is left out. Clone the repository again.`,
        ),
      );
    const bytes = copy && isWithinLimit(copy.size) ? readCopy(copy) : undefined;
    if (!bytes || !isLfsPointer(bytes)) return bytes && decode(bytes);
    report(note('commits-unreadable', file, 'Its commits in Git LFS are not shown, as git holds only their pointers.'));
    return undefined;
  }
  const folder = new Folder(store.wiki, report);
  if (revision === undefined) {
    const bytes = folder.readWithinLimit(file);
    return bytes && decode(bytes);
  }
  const archived = readArchive(folder, file)?.revisions.get(revision);
  const bytes = archived && bytesOfRevision(archived);
  return bytes && isWithinLimit(bytes.length) ? decode(bytes) : undefined;
}
