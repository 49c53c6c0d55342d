import { join, resolve } from 'node:path';
import { isWithin, realPath, wayTo } from '../support/disk.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { type Problem, type Report, WikigenError, warning } from '../support/problems.ts';
import { didYouMean } from '../support/suggest.ts';
import { addressSettings } from './address-settings.ts';
import { usableColours } from './colours.ts';
import { CONFIG_FILE, readConfigFile, validateConfig } from './config-file.ts';
import type { Generator } from './generators/generator.ts';
import { generatorSettings } from './generators/index.ts';
import type { JspwikiProperties } from './jspwiki-properties.ts';
import { findMermaid } from './optional-packages.ts';
import type { Audience } from './privacy-settings.ts';
import type { Config } from './schema.ts';
import { linkSettings, markupSettings, siteSettings } from './sections.ts';
import { ServerFiles } from './server-files.ts';
import type { Settings, WikiLayout } from './settings.ts';

/** The keys of wikigen.config.json, which these override. */
export interface Options extends Omit<Config, '$schema'> {
  /** The folder that holds wikigen.config.json, and that relative paths start from. By default the current one. */
  cwd?: string | undefined;
  /** A git branch, tag or commit. The wiki is then reviewed against the commit at which it parted from that one. */
  since?: string | undefined;
}

export interface Configuration {
  readonly settings: Settings;
  readonly server: ServerFiles;
  readonly problems: readonly Problem[];
}

/** What is needed to work out whom the site is built for. */
export interface AudienceRequest {
  readonly user: string | undefined;
  readonly roles: readonly string[];
  readonly cwd: string;
  readonly server: ServerFiles;
  readonly report: Report;
}

const THEMES = ['default', 'plain'];

/** The generator's settings, then JSPWiki's properties, then wikigen.config.json, then `options`. */
export function loadConfiguration(
  { cwd = process.cwd(), since, ...options }: Options,
  resolveAudience: (request: AudienceRequest) => Audience,
  chooseLayout: (wiki: string, config: Config) => { name: WikiLayout; generator?: Generator | undefined },
): Configuration {
  const problems: Problem[] = [];
  const report: Report = (problem) => problems.push(problem);
  const consulted: string[] = [];
  const consult = (file: string): string => {
    consulted.push(file);
    return file;
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const config = {
    ...readConfigFile(consult(resolve(cwd, CONFIG_FILE)), report),
    ...validateConfig(Object.fromEntries(given)),
  };
  const existing = (path: string, kind: 'file' | 'folder'): string => mustExist(resolve(cwd, path), kind);

  const wiki = resolve(cwd, config.wiki ?? 'content');
  const webInf = config.webInf && existing(config.webInf, 'folder');
  const propertiesFile = config.properties && resolve(cwd, config.properties);
  const server = new ServerFiles({ wiki, webInf, propertiesFile, consult });
  const { properties } = server;
  const filterFiles = [...server.inWebInf('filters.xml', 'classes/filters.xml'), consult(join(wiki, 'filters.xml'))];
  const request = { user: config.as, roles: config.roles ?? [], cwd: resolve(cwd), server, report };
  const audience = resolveAudience(request);

  const layout = chooseLayout(wiki, config);
  const generator = generatorSettings({ wiki, consult, report }, config, layout.generator);
  const staticPaths = (config.static ?? []).map((path) => staticPath(resolve(cwd, path), wiki));
  const sources = { config: { ...config, colors: usableColours(config, report) }, properties, generator, staticPaths };
  const markup = markupSettings(sources, [...filterFiles, properties.path('filterConfig') ?? []].flat());

  const settings: Settings = {
    paths: {
      wiki,
      attachments: config.attachments
        ? existing(config.attachments, 'folder')
        : storageFolder(wiki, properties, report),
      out: resolve(cwd, config.out ?? 'dist'),
      cache: config.cache === false ? null : resolve(cwd, config.cache ?? '.wikigen-cache'),
      themeFolder: themeFolder(cwd, config.theme ?? 'default'),
      logo: config.logo ? existing(config.logo, 'file') : null,
      favicon: config.favicon ? existing(config.favicon, 'file') : null,
      inherited: { logo: generator.site.logo ?? null, favicon: generator.site.favicon ?? null },
      css: (config.css ?? []).map((file) => existing(file, 'file')),
      plugins: (config.plugins ?? []).map((file) => existing(file, 'file')),
      mermaid: config.theme === 'plain' ? null : findMermaid(resolve(cwd)),
      configuration: [...new Set(consulted)],
    },
    layout: layout.name,
    generator: generator.name,
    history: config.history ?? 'sidecars',
    historyFormat: historyFormatOf(config),
    releases: releasesOf(config),
    theme: config.theme === 'plain' ? 'plain' : 'default',
    strict: config.strict ?? false,
    since: since ?? null,
    threads: config.threads ?? null,
    fixedNow: fixedNow(),
    markup,
    links: linkSettings(sources),
    privacy: {
      audience,
      include: config.include ?? [],
      exclude: config.exclude ?? [],
      exclusions: generator.exclusions,
      requirePublishMark: config.requirePublishMark ?? generator.requirePublishMark,
      removeComments: config.removeComments,
      maskAddresses: config.maskAddresses ?? false,
      trustAttachments: config.trustAttachments ?? false,
    },
    site: siteSettings(sources, markup.syntax, wiki),
    addresses: addressSettings(sources),
    publicProperties: properties.publicValues(),
  };
  return { settings: deepFreeze(settings), server, problems };
}

function releasesOf({ releases = [], history }: Config): string[] {
  const patterns = [releases].flat();
  if (patterns.length === 0 || history === 'git') return patterns;
  const message = 'Releases are made of commits. Add --history git, which publishes those too, or drop "releases".';
  throw new WikigenError('bad-configuration', null, message);
}

function historyFormatOf({ historyFormat, history, theme }: Config): Settings['historyFormat'] {
  if (historyFormat !== 'compact' || history === 'none') return 'full';
  if (theme !== 'plain') return 'compact';
  const message =
    'Compact history is drawn by a script, and the plain theme has none. Use the default theme, --history-format full or --history none.';
  throw new WikigenError('bad-configuration', null, message);
}

function storageFolder(wiki: string, properties: JspwikiProperties, report: Report): string {
  const key = 'basicAttachmentProvider.storageDir';
  const storage = properties.path(key);
  // The paths are the server's. A copy of the wiki has its attachments with its pages if the original had.
  if (storage === undefined || storage === properties.path('fileSystemProvider.pageDir')) return wiki;
  if (statIfPresent(storage)?.isDirectory()) return storage;
  const message = `There is no folder ${storage}, so attachments are looked for among the pages. Name theirs with --attachments.`;
  report(warning('no-attachment-folder', properties.fileOf(key) ?? null, message));
  return wiki;
}

function themeFolder(cwd: string, theme: string): string | null {
  if (THEMES.includes(theme)) return null;
  if (statIfPresent(resolve(cwd, theme))?.isDirectory()) return resolve(cwd, theme);
  const message = `There is no theme "${theme}". Use default, plain or the path of a folder.${didYouMean(theme, THEMES)}`;
  throw new WikigenError('bad-configuration', null, message);
}

/** A path of the setting `static`, from the wiki folder. */
function staticPath(path: string, wiki: string): string {
  const refuse = (message: string): WikigenError => new WikigenError('bad-configuration', path, message);
  if (!statIfPresent(path)) throw refuse('The setting "static" names it, but it does not exist. Check the path.');
  const way = wayTo(realPath(wiki), realPath(path));
  if (way === '' || !isWithin(realPath(path), realPath(wiki))) return way;
  throw refuse(
    'The setting "static" cannot name a folder above the wiki, since every page would be copied. Name a folder beside it.',
  );
}

function mustExist(path: string, kind: 'file' | 'folder'): string {
  if (statIfPresent(path)?.isDirectory() === (kind === 'folder')) return path;
  throw new WikigenError('bad-configuration', path, `There is no such ${kind}. Check the path.`);
}

function fixedNow(): number | null {
  const seconds = process.env.SOURCE_DATE_EPOCH;
  if (!seconds) return null;
  if (/^\d{1,11}$/.test(seconds)) return Number(seconds) * 1000;
  throw new WikigenError('bad-configuration', null, `SOURCE_DATE_EPOCH is "${seconds}". Set it to seconds since 1970.`);
}

function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
