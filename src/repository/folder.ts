import { accessSync, constants, lstatSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { type DirectoryEntry, entriesOf, isWithin, onDisk, readWithinLimit } from '../support/disk.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { LimitExceeded } from '../support/limits.ts';
import { codeOf, ignore, messageOf, type Report, warning } from '../support/problems.ts';
import { isLfsPointer, LONGEST_LFS_POINTER, lfsPointerWarning } from './lfs.ts';

/** Whether a symbolic link may be followed to a target inside the folder. */
type LinkRule = (file: string, target: string) => boolean;

/**
 * Read access to the wiki's folder or the attachments'. Files are named relative to it, with `/`.
 * What cannot be read is reported and counts as absent, as do a Git LFS pointer and a link that is not safe to follow.
 */
export class Folder {
  readonly root: string;
  /** Everything that was looked at, and how it was found, so that a later build can tell whether anything changed. */
  readonly seen = new Map<string, Stats | undefined>();
  /** Where the links that were followed lead. */
  readonly links = new Map<string, string>();
  readonly #report: Report;
  readonly #linkRule: LinkRule | undefined;

  constructor(root: string, report: Report, linkRule?: LinkRule) {
    this.#linkRule = linkRule;
    this.root = root;
    this.#report = report;
  }

  path(file: string): string | Buffer {
    return onDisk(`${this.root}/${file}`);
  }

  stat(file: string): Stats | undefined {
    this.seen.set(file, undefined);
    return this.#attempt(file, () => {
      const own = lstatSync(this.path(file), { throwIfNoEntry: false });
      const stats = own?.isSymbolicLink() ? statSync(this.path(file)) : own;
      this.seen.set(file, stats);
      return stats === own || this.#mayFollow(file) ? stats : undefined;
    });
  }

  /** Like `stat`, for a file that may well be missing or lie outside. It follows any link, and reports nothing. */
  look(file: string): Stats | undefined {
    const stats = statIfPresent(this.path(file));
    this.seen.set(file, stats);
    return stats;
  }

  /** The stats of a regular file, which may then be read. */
  statFile(file: string): Stats | undefined {
    const stats = this.stat(file);
    return stats?.isFile() ? stats : undefined;
  }

  /** Where a symbolic link leads, if that is inside the folder. It is not judged. */
  targetOf(link: string): string | undefined {
    const probe = new Folder(this.root, ignore, () => true);
    return probe.stat(link) && probe.links.get(link);
  }

  read(file: string): Buffer | undefined {
    return this.#content(file, readFileSync);
  }

  /** Like `read`, but a file that is larger than a page may be is reported and counts as absent. */
  readWithinLimit(file: string): Buffer | undefined {
    return this.#content(file, readWithinLimit);
  }

  /** For a file that is to be copied. Only one that is small enough to be a Git LFS pointer is opened. */
  canRead(file: string): boolean {
    const size = (this.seen.get(file) ?? this.stat(file))?.size ?? 0;
    if (size <= LONGEST_LFS_POINTER) return this.read(file) !== undefined;
    return this.#attempt(file, () => accessSync(this.path(file), constants.R_OK) ?? true) ?? false;
  }

  list(folder: string): DirectoryEntry[] {
    if (!this.stat(folder)?.isDirectory()) return [];
    return this.#attempt(folder, () => entriesOf(`${this.root}/${folder}`)) ?? [];
  }

  #content(file: string, read: (path: string | Buffer) => Buffer): Buffer | undefined {
    const bytes = this.#attempt(file, () => read(this.path(file)));
    if (!bytes || !isLfsPointer(bytes)) return bytes;
    this.#report(lfsPointerWarning(file));
    return undefined;
  }

  #mayFollow(file: string): boolean {
    const [root, real] = [realpathSync.native(this.root), realpathSync.native(this.path(file))];
    const target = relative(root, real).split(sep).join('/');
    const isInside = isWithin(root, real);
    if (isInside && this.#linkRule?.(file, target)) {
      this.links.set(file, target);
      return true;
    }
    const where = isInside ? `to ${target}, which may be private` : 'out of the wiki folder';
    const message = `This link leads ${where}, so it is not published. Copy its target in instead.`;
    this.#report(warning('outside-link', file, message));
    return false;
  }

  #attempt<Result>(file: string, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (thrown) {
      if (thrown instanceof LimitExceeded) {
        this.#report(warning('limit-exceeded', file, thrown.message));
        return undefined;
      }
      const cause = codeOf(thrown) ?? messageOf(thrown);
      const message = `It cannot be read (${cause}), so it is left out. Check that it exists, and its permissions.`;
      this.#report(warning('unreadable-file', file, message));
      return undefined;
    }
  }
}
