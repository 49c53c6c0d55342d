import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type { Ignore } from 'ignore';
import { remember } from '../../support/collections.ts';
import { cleanText, decodeBytes } from '../../support/decode.ts';
import { onDisk } from '../../support/disk.ts';
import { statIfPresent } from '../../support/file-stats.ts';
import { lazyPackage } from '../../support/lazy.ts';
import { folderOf, inFolder } from '../../support/paths.ts';
import { ignore as noReport, note, type Report, WikigenError } from '../../support/problems.ts';
import { Folder } from '../folder.ts';
import { fields, GitFailed, git, isInCheckout } from '../history/git.ts';

const ignore = lazyPackage<typeof import('ignore')>('ignore');

const GITIGNORE = '.gitignore';
const LIST_IGNORED = ['ls-files', '--others', '--ignored', '--exclude-standard', '--directory', '-z'];

/** The patterns of one `.gitignore`. */
interface Patterns {
  readonly folder: string;
  readonly matcher: Ignore;
}

/**
 * The files under a folder that git ignores. In a checkout git is asked, since it also knows which files were added all
 * the same. Elsewhere, as after a Docker COPY, the `.gitignore` files are read.
 */
export class IgnoredFiles {
  readonly #root: string;
  readonly #listedByGit: ReadonlySet<string> | undefined;
  readonly #patterns = new Map<string, readonly Patterns[]>();

  /** `checkout` is a folder under `root` that is a checkout of its own. */
  constructor(root: string, checkout = '') {
    this.#root = root;
    const listed = listIgnored(join(root, checkout));
    this.#listedByGit = listed && new Set(listed.map((file) => inFolder(checkout, file)));
  }

  /** It is asked only about the entries of folders that are not ignored. */
  has(file: string, isFolder: boolean): boolean {
    if (this.#listedByGit) return this.#listedByGit.has(file);
    return isIgnored(join(this.#root, file), isFolder, this.#patternsIn(folderOf(file)));
  }

  /** Whether a file is ignored, or any folder that it is in. */
  covers(file: string): boolean {
    const steps = file.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'));
    return steps.some((step) => this.has(step, step !== file));
  }

  /** The ignored files and folders in a folder that is not ignored itself. */
  within(folder: string): string[] {
    if (this.#listedByGit) return [...this.#listedByGit].filter((file) => file.startsWith(`${folder}/`));
    if (this.#patternsIn(folder).length === 0) return [];
    return new Folder(this.#root, noReport).list(folder).flatMap(({ name, kind }) => {
      const file = `${folder}/${name}`;
      if (this.has(file, kind.isDirectory())) return file;
      return kind.isDirectory() ? this.within(file) : [];
    });
  }

  /** Whether the patterns name a file that is not there, which git would not list. */
  wouldIgnore(file: string): boolean {
    return isIgnored(join(this.#root, file), false, this.#patternsIn(folderOf(file)));
  }

  /** Without git, a file may be left out that was committed in spite of a pattern, so the owner is told. */
  explain(file: string, report: Report): void {
    const message = `It is not published, because a ${GITIGNORE} names it. To publish it, add a line with "!" for it there.`;
    if (!this.#listedByGit) report(note('ignored-file', file, message));
  }

  /** Those that apply in a folder, the nearest first. */
  #patternsIn(folder: string): readonly Patterns[] {
    return remember(this.#patterns, folder, () => [
      ...readPatterns(join(this.#root, folder)),
      ...(folder === '' ? patternsAbove(this.#root) : this.#patternsIn(folderOf(folder))),
    ]);
  }
}

/** Undefined if git cannot tell. */
function listIgnored(folder: string): string[] | undefined {
  if (!isInCheckout(folder)) return undefined;
  try {
    return fields(git(folder, LIST_IGNORED)).map((path) => path.replace(/\/$/, ''));
  } catch (thrown) {
    if (!(thrown instanceof GitFailed)) throw thrown;
    // Without a list of its own the folder is built, and the failure is reported along with the dates.
    if (!existsSync(join(folder, GITIGNORE))) return undefined;
    const message = `Git failed (${thrown.message}), so the files that it ignores cannot be told from the pages. Mend that.`;
    throw new WikigenError('git-failed', folder, message);
  }
}

/** Nothing marks the top of the project. A `.gitignore` that names the wiki folder itself is taken to lie outside it. */
function patternsAbove(wiki: string): Patterns[] {
  const found: Patterns[] = [];
  for (let folder = wiki; folder !== dirname(folder); folder = dirname(folder)) {
    const own = readPatterns(dirname(folder));
    if (own.some(({ folder, matcher }) => matcher.ignores(`${pathFrom(folder, wiki)}/`))) break;
    found.push(...own);
  }
  return found;
}

function readPatterns(folder: string): Patterns[] {
  const file = onDisk(join(folder, GITIGNORE));
  if (!statIfPresent(file)?.isFile()) return [];
  const text = cleanText(decodeBytes(readFileSync(file), 'UTF-8').text).normalize('NFC');
  return [{ folder, matcher: ignore()({ allowRelativePaths: true }).add(text) }];
}

/** The nearest file that speaks of a path decides. */
function isIgnored(path: string, isFolder: boolean, patterns: readonly Patterns[]): boolean {
  for (const { folder, matcher } of patterns) {
    const { ignored, unignored } = matcher.test(pathFrom(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

function pathFrom(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/').normalize('NFC');
}
