// A copy of one commit's files in a temporary folder. Git only prints them, so it runs no hook and no filter, and the
// repository gains no work tree.

import {
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { bytesOfName, isWithin, onDisk, realPath, wayTo } from '../../support/disk.ts';
import { statIfPresent } from '../../support/file-stats.ts';
import { codeOf, note, type Report } from '../../support/problems.ts';
import { isLfsPointer } from '../lfs.ts';
import { Checkout, fields, git } from './git.ts';
import { findText, readCopy, writeBatches } from './git-texts.ts';
import { commitNamed, type MergeBase } from './merge-base.ts';
import { fetchMissingBlobs } from './partial-clone.ts';

interface Entry {
  readonly mode: string;
  readonly id: string;
  /** From the top of the outermost checkout. */
  readonly path: string;
  /** Its texts are read from git together with the others of the same checkout. */
  readonly batch: string;
}

const [LINK, SUBMODULE] = ['120000', '160000'];
/** A step of a path that would lead out of the copy, or into its `.git`, on some system. Git checks none out either. */
const UNSAFE_STEP = /(?:^|[/\\])(?:\.\.?|\.git[. ]*|git~1)(?:[/\\:]|$)/i;
/** What a disk answers to a name that it cannot hold, or that differs from another only in case. */
const UNUSABLE_NAME = ['EEXIST', 'ENOENT', 'ENOTDIR', 'EINVAL', 'EILSEQ', 'ENAMETOOLONG', 'EPERM'];

/** The files of a commit, as a checkout of their own that tracks them all and has no commits. */
export class CommitCopy {
  readonly #temporary = realpathSync.native(mkdtempSync(join(tmpdir(), 'wikigen-')));
  readonly top: string = join(this.#temporary, 'checkout');
  readonly #texts = join(this.#temporary, 'texts');
  readonly #original: string;

  /** Those files under `localPaths` that git ignores, and that no commit can therefore have, are copied as they are today. */
  constructor({ top, commit }: MergeBase, localPaths: readonly string[], report: Report) {
    this.#original = top;
    try {
      for (const folder of [this.top, this.#texts]) mkdirSync(folder);
      const entries = this.#list('', commit, report);
      this.#track(entries, commit);
      this.#write(entries);
      this.#addIgnored(localPaths);
      rmSync(this.#texts, { recursive: true });
    } catch (thrown) {
      this.remove();
      throw thrown;
    }
  }

  /** Where a path of the real checkout is in the copy. Undefined if it lies outside that checkout. */
  pathOf(original: string): string | undefined {
    const real = realPath(original);
    return isWithin(this.#original, real) ? join(this.top, wayTo(this.#original, real)) : undefined;
  }

  /** Runs git in the copy. A user's own setting could name a folder of hooks in it. */
  git(args: readonly string[], input: string | Buffer = ''): Buffer {
    return git(this.top, ['-c', 'core.hooksPath=/dev/null', ...args], input);
  }

  remove(): void {
    rmSync(this.#temporary, { recursive: true, force: true });
  }

  /** The files of the checkout at `mount`, with those of its submodules that are checked out. */
  #list(mount: string, commit: string, report: Report): Entry[] {
    const folder = join(this.#original, mount);
    const entries = fields(git(folder, ['ls-tree', '-r', '-z', '--full-tree', commit]))
      .map((line): Entry => {
        const [, mode = '', id = '', path] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? [];
        return { mode, id, path: mount + path, batch: commit };
      })
      .filter(({ path }) => !UNSAFE_STEP.test(path));
    const files = entries.filter(({ mode }) => mode !== SUBMODULE);
    fetchMissingBlobs(
      Checkout.of(folder) as Checkout,
      files.map(({ id }) => id),
    );
    writeBatches(this.#texts, folder, files);
    const inner = entries.flatMap(({ mode, id, path }) => {
      const submodule = join(this.#original, path);
      if (mode !== SUBMODULE || !existsSync(join(submodule, '.git'))) return [];
      if (commitNamed(submodule, id)) return this.#list(`${path}/`, id, report);
      const message = `This submodule lacks the commit ${id}, so all of its files count as new. Run \`git fetch\` in it.`;
      report(note('no-baseline', submodule, message));
      return [];
    });
    return [...files, ...inner];
  }

  /** What git tracks decides what is ignored, and what pages may include. */
  #track(entries: readonly Entry[], commit: string): void {
    this.git(['init', '--quiet', '--template=', ...(commit.length > 40 ? ['--object-format=sha256'] : [])]);
    const lines = entries.map(({ mode, id, path }) => `${mode} ${id}\t${path}\0`);
    this.git(['update-index', '-z', '--index-info'], bytesOfName(lines.join('')));
  }

  #addIgnored(paths: readonly string[]): void {
    const present = paths.filter((path) => existsSync(path) && this.pathOf(path)).map(realPath);
    if (present.length === 0) return;
    const list = ['--literal-pathspecs', 'ls-files', '--others', '--ignored', '--exclude-standard', '-z', '--'];
    for (const file of fields(git(this.#original, [...list, ...present]))) {
      const [from, to] = [join(this.#original, file), join(this.top, file)];
      if (!statIfPresent(from)?.isFile()) continue;
      unlessUnusable(() => {
        mkdirSync(dirname(to), { recursive: true });
        copyFileSync(from, to, constants.COPYFILE_EXCL);
      });
    }
  }

  /** Links come last, so that nothing is written through one, and those that lead out of the copy are removed. */
  #write(entries: readonly Entry[]): void {
    for (const folder of new Set(entries.map(({ path }) => dirname(join(this.top, path)))))
      unlessUnusable(() => mkdirSync(onDisk(folder), { recursive: true }));
    const links = entries.filter(({ mode }) => mode === LINK);
    for (const entry of [...entries.filter(({ mode }) => mode !== LINK), ...links]) {
      const copied = findText(this.#texts, entry);
      if (!copied) continue;
      const [path, bytes] = [onDisk(join(this.top, entry.path)), readCopy(copied)];
      // A pointer would count as a missing file, and it stands for one that was there.
      const content = isLfsPointer(bytes) ? 'A file in Git LFS.\n' : bytes;
      unlessUnusable(() =>
        entry.mode === LINK ? symlinkSync(bytes, path) : writeFileSync(path, content, { flag: 'wx' }),
      );
    }
    const paths = links.map(({ path }) => join(this.top, path));
    for (const path of paths.filter((path) => !isWithin(this.top, realPath(path)))) unlinkSync(path);
  }
}

/** A checkout on this disk could not have such a file either. */
function unlessUnusable(create: () => unknown): void {
  try {
    create();
  } catch (thrown) {
    if (!UNUSABLE_NAME.includes(codeOf(thrown) ?? '')) throw thrown;
  }
}
