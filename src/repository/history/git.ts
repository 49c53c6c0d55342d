import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nameFromBytes } from '../../support/disk.ts';
import type { LastCommit } from '../types.ts';

/** Git is missing, or refuses the repository. */
export class GitFailed extends Error {}

// The repository's own settings must neither start programs nor change what is printed.
const SETTINGS = [
  'core.fsmonitor=false',
  'color.ui=false',
  'log.showSignature=false',
  'log.showRoot=true',
  'log.follow=false',
  'log.diffMerges=separate',
];
/** Inside a git hook these describe the hook's own repository and folder. */
const HOOK_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX|\w+_PATHSPECS)$/;
const MOST_PATHS_IN_A_COMMAND = 100;

/** A folder in a git checkout. Files are named relative to the folder. */
export class Checkout {
  readonly folder: string;
  /** The folder's path from the top of the checkout, with a final slash unless it is the top. */
  readonly prefix: string;
  readonly isShallow: boolean;
  readonly head: string;
  #modified = new Set<string>();

  private constructor(folder: string, [shallow, prefix, head]: string[]) {
    this.folder = folder;
    this.isShallow = shallow === 'true';
    this.prefix = prefix ?? '';
    this.head = head ?? '';
  }

  /** Undefined outside a checkout, or before its first commit. */
  static of(folder: string): Checkout | undefined {
    if (!isInCheckout(folder)) return undefined;
    const args = ['rev-parse', '--is-shallow-repository', '--show-prefix', '--revs-only', 'HEAD'];
    const checkout = new Checkout(folder, git(folder, args).toString().split('\n'));
    return checkout.head === '' ? undefined : checkout;
  }

  /** Finds out anew whether `files`, or else all files, differ from the last commit. */
  refresh(files: readonly string[] = []): void {
    const paths = files.length <= MOST_PATHS_IN_A_COMMAND && files.every((file) => file.isWellFormed()) ? files : [];
    const isAskedAbout = (file: string): boolean => paths.some((path) => file === path || file.startsWith(`${path}/`));
    this.#modified = new Set(paths.length === 0 ? [] : [...this.#modified].filter((file) => !isAskedAbout(file)));
    const args = ['--literal-pathspecs', 'status', '--porcelain', '-z', '--no-renames', '--untracked-files=all', '--'];
    for (const entry of fields(git(this.folder, [...args, ...(paths.length > 0 ? paths : ['.'])]))) {
      this.#modified.add(entry.slice('XY '.length + this.prefix.length));
    }
  }

  isModified(file: string): boolean {
    return this.#modified.has(file);
  }

  /** For each file that is in the last commit. */
  lastCommits(): Map<string, LastCommit> {
    const commits = new Map<string, LastCommit>();
    const deleted = new Set<string>();
    const args = ['log', '--format=%x01%ct %at', '--name-status', '-z', '-c', '--no-renames', '--no-relative'];
    const remaining = fields(git(this.folder, [...args, '--', '.'])).reverse();
    let commit: LastCommit | undefined;
    for (let field = remaining.pop(); field !== undefined; field = remaining.pop()) {
      if (field.startsWith('\x01')) {
        const [committed, authored] = field.slice(1).split(' ');
        commit = { committed: Number(committed) * 1000, authored: this.isShallow ? null : Number(authored) * 1000 };
        continue;
      }
      const file = (remaining.pop() ?? '').slice(this.prefix.length);
      if (!commit || commits.has(file)) continue;
      commits.set(file, commit);
      if (field.startsWith('D')) deleted.add(file);
    }
    // A file that git has dropped and now ignores is in no status either, yet its time is its own.
    for (const file of deleted) commits.delete(file);
    return commits;
  }
}

export function isInCheckout(folder: string): boolean {
  return hasGitFolder(realpathSync(folder));
}

function hasGitFolder(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && hasGitFolder(dirname(folder)));
}

/** Runs git and returns what it printed, unless that goes to the file descriptor `output`. */
export function git(folder: string, args: readonly string[], input = '', output: number | 'pipe' = 'pipe'): Buffer {
  const options = ['--no-optional-locks', ...SETTINGS.flatMap((setting) => ['-c', setting])];
  const { status, stdout, stderr, error } = spawnSync('git', [...options, ...args], {
    cwd: folder,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.test(name))),
    input,
    stdio: ['pipe', output, 'pipe'],
    maxBuffer: 2 ** 31,
  });
  if (status !== 0) throw new GitFailed(error?.message ?? stderr.toString().split('\n')[0]);
  return stdout;
}

/** Splits what git prints with `-z`. */
export function fields(printed: Buffer): string[] {
  return printed
    .toString('latin1')
    .split('\0')
    .map((field) => field.replace(/^\n/, ''))
    .filter((field) => field !== '')
    .map((field) => (/[\x80-\xff]/.test(field) ? nameFromBytes(Buffer.from(field, 'latin1')) : field));
}
