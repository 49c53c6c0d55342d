import { existsSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { MANIFEST_FILE } from '../../build/output/manifest.ts';
import { replacesFormerSite } from '../../config/address-settings.ts';
import { CONFIG_FILE, readConfigFile } from '../../config/config-file.ts';
import type { Config } from '../../config/schema.ts';
import { GitFailed, git } from '../../repository/history/git.ts';
import { isWithin, topOfCheckout } from '../../support/disk.ts';
import { WikigenError } from '../../support/problems.ts';
import { findWikis, hasFiles } from './find-wiki.ts';
import type { Findings } from './findings.ts';
import { examineWiki } from './findings.ts';

export interface InitOptions {
  readonly title?: string | undefined;
  /** The folder that holds the pages, relative to the project's. */
  readonly wiki?: string | undefined;
  readonly history?: Config['history'];
  readonly workflow?: 'github-pages' | 'github-wiki' | 'gitlab-pages' | undefined;
}

/** A folder that `init` sets up. Its relative paths start from that folder, and use `/`. */
export interface Project {
  readonly folder: string;
  /** The existing configuration, or else the one to write. */
  readonly config: Config;
  readonly wiki: string;
  readonly needsPages: boolean;
  /** Whether the configuration or the generator's settings give the site's address. */
  readonly hasAddress: boolean;
  /** What `init` learnt of a wiki that had no configuration yet. */
  readonly findings: Findings | undefined;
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

/** Where the site goes if the project keeps something else in `dist`. */
const OTHER_OUT = 'wikigen-site';

export function readProject(folder: string, options: InitOptions): Project {
  const configFile = join(folder, CONFIG_FILE);
  const isNew = !existsSync(configFile);
  const isSought = isNew && !options.wiki && options.workflow !== 'github-wiki' && !hasFiles(join(folder, 'content'));
  const [found = options.wiki, ...others] = isSought ? findWikis(folder) : [];
  const written = isNew ? newConfig(folder, options, found) : readConfigFile(configFile);
  const wiki = written.wiki ?? 'content';
  const hasPages = hasFiles(resolve(folder, wiki));
  const findings = hasPages ? examineWiki(folder, { ...written, wiki }, others) : undefined;
  const config = isNew ? { ...written, urls: findings?.urls } : written;
  if (options.history !== undefined && options.history !== (config.history ?? 'sidecars')) {
    const message = `init changes no configuration. Set "history": "${options.history}" in this one, and leave --history out.`;
    throw new WikigenError('bad-configuration', configFile, message);
  }
  if (options.wiki !== undefined && resolve(folder, options.wiki) !== resolve(folder, wiki)) {
    const message = `It says that the pages are in "${wiki}". Change its "wiki" setting, or leave --wiki out.`;
    throw new WikigenError('bad-configuration', configFile, message);
  }
  const inProject = (path: string): string | null =>
    isWithin(folder, resolve(folder, path)) ? withSlashes(relative(folder, resolve(folder, path))) : null;
  const repositoryRoot = topOfCheckout(folder);
  return {
    folder,
    config,
    wiki,
    findings: isNew ? findings : undefined,
    hasAddress: (config.baseUrl ?? (replacesFormerSite(config) ? findings?.baseUrl : undefined)) !== undefined,
    needsPages: options.workflow !== 'github-wiki' && !hasPages,
    out: inProject(config.out ?? 'dist'),
    cache: config.cache === false ? null : inProject(config.cache ?? '.wikigen-cache'),
    repositoryRoot: repositoryRoot ?? folder,
    prefix: withSlashes(relative(repositoryRoot ?? folder, folder)).replace(/.$/, '$&/'),
    branch: repositoryRoot === undefined ? null : defaultBranch(repositoryRoot),
  };
}

/** `found` is the folder that holds the pages, unless that is the default one. */
function newConfig(folder: string, { title, history, workflow }: InitOptions, found: string | undefined): Config {
  if (workflow === 'github-wiki') return { title, wiki: GITHUB_WIKI_FOLDER, layout: 'folders', history };
  if (found !== undefined && resolve(folder, found) === folder) {
    // Neither the site nor the cache may lie inside the wiki.
    return { title, wiki: '.', out: `../${basename(folder)}-site`, cache: `../${basename(folder)}-cache`, history };
  }
  const isDistTaken = hasFiles(join(folder, 'dist')) && !existsSync(join(folder, 'dist', MANIFEST_FILE));
  const places = { wiki: found, out: isDistTaken ? OTHER_OUT : undefined };
  // An existing wiki may have a name and a language in its own settings, which a default must not override.
  if (hasFiles(resolve(folder, found ?? 'content'))) return { title, ...places, history };
  return { title: title ?? 'My wiki', language: 'en', ...places, history };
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

function withSlashes(path: string): string {
  return path.split(sep).join('/');
}
