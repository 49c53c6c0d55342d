import { execFile, execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import glob from 'fast-glob';
import { build, check } from '../../lib/index.js';

export const CLI = resolve('lib/cli.js');
export const SAMPLE_WIKI = resolve('content');

type Files = Record<string, string | Uint8Array>;

// The temporary folder is reached through a link on macOS, and by a short name on Windows.
const scratch = mkdtempSync(join(realpathSync.native(tmpdir()), 'wikigen-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

// The developer's own settings, such as signed commits or `core.autocrlf`, must not reach a test.
for (const name of Object.keys(process.env)) {
  if (/^(?:GIT_(?!EXEC_PATH)|WIKIGEN_|SOURCE_DATE_EPOCH$)/.test(name)) delete process.env[name];
}
Object.assign(process.env, { GIT_CONFIG_NOSYSTEM: '1', GIT_CONFIG_GLOBAL: join(scratch, 'gitconfig') });
writeFileSync(process.env.GIT_CONFIG_GLOBAL, '[core]\nexcludesFile =\nattributesFile =\nlongpaths = true\n');

export const tempFolder = () => mkdtempSync(join(scratch, 'project-'));

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Every file under a folder, with its bytes. */
export function readFiles(folder: string) {
  const names = glob.sync('**', { cwd: folder, dot: true }).sort();
  return new Map(names.map((name) => [name, readFileSync(join(folder, name))]));
}

/** The files that two folders do not have alike. */
export function differences(one: string, other: string) {
  const [a, b] = [readFiles(one), readFiles(other)];
  return [...new Set([...a.keys(), ...b.keys()])].filter((name) => !b.has(name) || !a.get(name)?.equals(b.get(name)));
}

/** Runs the real command. */
export function wikigen(args: string[], cwd: string, env = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((done) => {
    execFile(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      done({ status: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

/** A user's folder: a wiki in content/, built into dist/. */
export class Project {
  readonly root = tempFolder();
  readonly wiki = join(this.root, 'content');
  readonly out = join(this.root, 'dist');
  result;

  constructor(files: Files = {}) {
    mkdirSync(this.wiki);
    this.write(files);
  }

  write(files: Files) {
    writeFiles(this.wiki, files);
    return this;
  }

  remove(...names: string[]) {
    for (const name of names) rmSync(join(this.wiki, name), { recursive: true });
    return this;
  }

  /** Sets files' modification times, which JSPWiki keeps its dates in. */
  date(dates: Record<string, string>) {
    for (const [name, date] of Object.entries(dates)) utimesSync(join(this.wiki, name), new Date(date), new Date(date));
    return this;
  }

  /** Runs git in the project's folder, as Ann unless `env` says otherwise. */
  git(args: string[], env = {}) {
    const identity = ['-c', 'user.name=Ann', '-c', 'user.email=ann@example.org', '-c', 'init.defaultBranch=main'];
    const options = { cwd: this.root, env: { ...process.env, ...env }, stdio: 'pipe' } as const;
    return execFileSync('git', [...identity, ...args], options).toString();
  }

  async build(options = {}) {
    this.result = await build({ cwd: this.root, ...options });
    return this;
  }

  check(options = {}) {
    return check({ cwd: this.root, ...options });
  }

  run(...args: string[]) {
    return wikigen(args, this.root);
  }

  has(url: string) {
    return existsSync(join(this.out, url));
  }

  read(url: string) {
    return readFileSync(join(this.out, url), 'utf8');
  }

  json(url: string) {
    return JSON.parse(this.read(url));
  }

  /** A page's entry in api/index.json, together with its own JSON file. */
  page(name: string) {
    const entry = this.json('api/index.json').pages.find((page) => page.name === name);
    return entry && { ...entry, ...this.json(entry.api) };
  }

  /** The HTML inside a page's `data-page-body` element. */
  body(name: string) {
    return bodyOf(this.read(this.page(name).url));
  }

  /** The words of a page's body, without tags and heading links. */
  text(name: string) {
    const words = this.body(name).replace(/<a class="hashlink".*?<\/a>|<\/?(?:a|b|i|span|strong|em|code)\b[^>]*>/g, '');
    return words
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ')
      .trim();
  }

  problems(code?: string) {
    return this.result.problems.filter((problem) => code === undefined || problem.code === code);
  }

  /** The files of the site that hold a word, in their name or their bytes, in any case. */
  filesHolding(word: string) {
    return [...readFiles(this.out)]
      .filter(([name, bytes]) => `${name}\n${bytes}`.toLowerCase().includes(word.toLowerCase()))
      .map(([name]) => name);
  }
}

export function bodyOf(html: string) {
  const start = /<(\w+)[^>]* data-page-body[^>]*>/.exec(html);
  const inner = html.slice(start.index + start[0].length);
  let depth = 1;
  for (const tag of inner.matchAll(new RegExp(`<(/?)${start[1]}\\b`, 'g'))) {
    depth += tag[1] ? -1 : 1;
    if (depth === 0) return inner.slice(0, tag.index).trim();
  }
  throw new Error('The page body is never closed.');
}

/** Writes a wiki and builds it. */
export const built = (files: Files, options = {}) => new Project(files).build(options);
