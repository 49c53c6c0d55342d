import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { CONFIG_FILE, readConfigFile } from '../../config/config-file.ts';
import type { Config } from '../../config/schema.ts';
import { GitFailed, git } from '../../repository/history/git.ts';
import { isWithin } from '../../support/disk.ts';
import { statIfPresent } from '../../support/file-stats.ts';
import { WikigenError } from '../../support/problems.ts';

export interface InitOptions {
  readonly title?: string | undefined;
  /** The folder that holds the pages, relative to the project's. */
  readonly wiki?: string | undefined;
  readonly workflow?: 'github-pages' | 'github-wiki' | 'gitlab-pages' | undefined;
}

/** A folder that `init` sets up. Its relative paths start from that folder, and use `/`. */
export interface Project {
  readonly folder: string;
  /** The existing configuration, or else the one to write. */
  readonly config: Config;
  readonly wiki: string;
  readonly needsPages: boolean;
  /** Null if the site is written outside the project. */
  readonly out: string | null;
  /** Null if the cache is off, or outside the project. */
  readonly cache: string | null;
  /** The top of the git checkout, where hosts look for workflows. Without a checkout, the project's folder. */
  readonly repositoryRoot: string;
  /** The way from `repositoryRoot` to the project, with a final slash unless it is empty. */
  readonly prefix: string;
  /** Null if there is no repository yet. */
  readonly branch: string | null;
}

/** Where a repository's GitHub wiki is checked out. */
export const GITHUB_WIKI_FOLDER = 'github-wiki';

/** Entries which show that a folder is itself a wiki, rather than a project that has one. */
const WIKI_SIGN = /^(?:OLD|RCS|\.obsidian|(?:Main|LeftMenu)\.txt|(?:Home|_Sidebar)\.(?:md|creole)|.*-att)$/;

export function readProject(folder: string, options: InitOptions): Project {
  const configFile = join(folder, CONFIG_FILE);
  const config = existsSync(configFile) ? readConfigFile(configFile) : newConfig(folder, options);
  const wiki = config.wiki ?? 'content';
  if (options.wiki !== undefined && resolve(folder, options.wiki) !== resolve(folder, wiki)) {
    const message = `It says that the pages are in "${wiki}". Change its "wiki" setting, or leave --wiki out.`;
    throw new WikigenError('bad-configuration', configFile, message);
  }
  const inProject = (path: string): string | null =>
    isWithin(folder, resolve(folder, path)) ? withSlashes(relative(folder, resolve(folder, path))) : null;
  const repositoryRoot = findRepository(folder);
  return {
    folder,
    config,
    wiki,
    needsPages: options.workflow !== 'github-wiki' && !hasFiles(resolve(folder, wiki)),
    out: inProject(config.out ?? 'dist'),
    cache: config.cache === false ? null : inProject(config.cache ?? '.wikigen-cache'),
    repositoryRoot: repositoryRoot ?? folder,
    prefix: withSlashes(relative(repositoryRoot ?? folder, folder)).replace(/.$/, '$&/'),
    branch: repositoryRoot === undefined ? null : defaultBranch(repositoryRoot),
  };
}

function newConfig(folder: string, { title, wiki: given, workflow }: InitOptions): Config {
  if (workflow === 'github-wiki') return { title, wiki: GITHUB_WIKI_FOLDER, layout: 'folders' };
  const isWikiItself = !hasFiles(join(folder, 'content')) && entriesIn(folder).some((name) => WIKI_SIGN.test(name));
  const wiki = given ?? (isWikiItself ? '.' : undefined);
  if (wiki !== undefined && resolve(folder, wiki) === folder) {
    // Neither the site nor the cache may lie inside the wiki.
    return { title, wiki: '.', out: `../${basename(folder)}-site`, cache: `../${basename(folder)}-cache` };
  }
  // An existing wiki may have a name of its own in its JSPWiki properties, which a default must not override.
  if (hasFiles(resolve(folder, wiki ?? 'content'))) return { title, wiki };
  return { title: title ?? 'My wiki', language: 'en', wiki };
}

function findRepository(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : findRepository(dirname(folder));
}

/** The remote's default branch, which is the one that may deploy, or else the branch that is checked out. */
function defaultBranch(repository: string): string | null {
  for (const ref of ['refs/remotes/origin/HEAD', 'HEAD']) {
    try {
      const target = git(repository, ['symbolic-ref', ref]).toString().trim();
      return target.replace(/^refs\/(?:heads|remotes\/origin)\//, '');
    } catch (thrown) {
      if (!(thrown instanceof GitFailed)) throw thrown;
    }
  }
  return null;
}

function entriesIn(folder: string): string[] {
  return statIfPresent(folder)?.isDirectory() ? readdirSync(folder) : [];
}

function hasFiles(folder: string): boolean {
  return entriesIn(folder).some((name) => !name.startsWith('.'));
}

function withSlashes(path: string): string {
  return path.split(sep).join('/');
}
