import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { nameFromBytes, topOfCheckout } from '../../support/disk.ts';
import { statIfPresent } from '../../support/file-stats.ts';
import { digest } from '../../support/hash.ts';
import { codeOf } from '../../support/problems.ts';

/** Git is missing, or refuses the repository. The message gives the cause in full sentences. */
export class GitFailed extends Error {}

// Neither the user's settings nor the repository's may start programs or change what is printed. They cannot be
// switched off as a whole, because they also hold `safe.directory`, line-end conversion and the means to fetch.
const SETTINGS = [
  'core.fsmonitor=false',
  'color.ui=false',
  'log.showSignature=false',
  'i18n.logOutputEncoding=UTF-8',
  'diff.orderFile=/dev/null',
  // Only the checkout's own .mailmap counts, since every clone has it.
  'mailmap.file=/dev/null',
  'mailmap.blob=',
];
const OPTIONS = ['--no-optional-locks', ...SETTINGS.flatMap((setting) => ['-c', setting])];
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
  /** Cloned with `--filter`, so that old trees or texts are yet to be fetched. */
  readonly isPartial: boolean;
  /** The file that says how authors' names are spelt. It need not exist. */
  readonly mailmap: string;
  /** The fingerprint of what changes the log of the same commits: that file, replaced commits, and shallowness. */
  readonly logSettings: string;
  #modified = new Set<string>();

  private constructor(
    folder: string,
    [shallow, prefix, top = '', packs = '', shallowFile = '', head, ...replaced]: string[],
  ) {
    this.folder = folder;
    this.isShallow = shallow === 'true';
    this.prefix = prefix ?? '';
    this.head = head ?? '';
    const packFolder = resolve(folder, packs);
    this.isPartial = existsSync(packFolder) && readdirSync(packFolder).some((name) => name.endsWith('.promisor'));
    this.mailmap = join(top, '.mailmap');
    const files = [this.mailmap, resolve(folder, shallowFile)];
    const contents = files.map((file) => (statIfPresent(file)?.isFile() ? readFileSync(file, 'latin1') : ''));
    this.logSettings = digest(JSON.stringify([contents, replaced]));
  }

  /** Undefined outside a checkout, or before its first commit. */
  static of(folder: string): Checkout | undefined {
    if (!isInCheckout(folder)) return undefined;
    const paths = ['--git-path', 'objects/pack', '--git-path', 'shallow'];
    const commits = ['--revs-only', 'HEAD', '--glob=refs/replace'];
    const args = ['rev-parse', '--is-shallow-repository', '--show-prefix', '--show-toplevel', ...paths, ...commits];
    const checkout = new Checkout(folder, git(folder, args).toString().split('\n'));
    return checkout.head === '' ? undefined : checkout;
  }

  /** Finds out anew whether `files`, or else all files, differ from the last commit. */
  refresh(files: readonly string[] = []): void {
    const paths = files.length <= MOST_PATHS_IN_A_COMMAND && files.every((file) => file.isWellFormed()) ? files : [];
    const isAskedAbout = (file: string): boolean => paths.some((path) => file === path || file.startsWith(`${path}/`));
    this.#modified = new Set(paths.length === 0 ? [] : [...this.#modified].filter((file) => !isAskedAbout(file)));
    const options = ['--porcelain', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules=all'];
    const args = ['--literal-pathspecs', 'status', ...options, '--'];
    for (const entry of fields(git(this.folder, [...args, ...(paths.length > 0 ? paths : ['.'])]))) {
      this.#modified.add(entry.slice('XY '.length + this.prefix.length));
    }
  }

  isModified(file: string): boolean {
    return this.#modified.has(file);
  }
}

export function isInCheckout(folder: string): boolean {
  return topOfCheckout(realpathSync(folder)) !== undefined;
}

/** Runs git and returns what it printed, unless that goes to the file descriptor `output`. */
export function git(
  folder: string,
  args: readonly string[],
  input: string | Buffer = '',
  output: number | 'pipe' = 'pipe',
): Buffer {
  const { status, stdout, stderr, error } = spawnSync('git', [...OPTIONS, ...args], {
    ...processIn(folder),
    input,
    stdio: ['pipe', output, 'pipe'],
  });
  if (status !== 0) throw new GitFailed(explain(error, stderr?.toString() ?? ''));
  return stdout;
}

/** Like `git`, for a command that can take long. This thread is free for other work meanwhile. */
export function gitInBackground(folder: string, args: readonly string[], input = ''): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { ...processIn(folder), encoding: 'buffer' } as const;
    const { stdin } = execFile('git', [...OPTIONS, ...args], options, (error, stdout, stderr) =>
      error ? reject(new GitFailed(explain(error, stderr.toString()))) : resolve(stdout),
    );
    // If git ends before it has read its input, its status tells why.
    stdin?.on('error', () => {}).end(input);
  });
}

function processIn(cwd: string): { cwd: string; env: NodeJS.ProcessEnv; maxBuffer: number } {
  const inherited = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.test(name));
  return { cwd, env: { ...Object.fromEntries(inherited), LC_ALL: 'C' }, maxBuffer: 2 ** 31 };
}

function explain(error: Error | undefined, printed: string): string {
  if (codeOf(error) === 'ENOENT') return 'This is a git checkout, but git is not installed. Install it.';
  const remedy = /git config --global --add safe\.directory .*/.exec(printed)?.[0];
  if (remedy) return `Git refuses this checkout because another user owns it. If you trust it, run: ${remedy}`;
  return `This is a git checkout, but git failed: ${printed.replace(/\s+/g, ' ').trim() || error?.message}`;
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
