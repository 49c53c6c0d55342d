// The sections of `Settings` in which a value comes from the configuration, or else from JSPWiki's properties, or else
// from the generator.

import { WikigenError } from '../support/problems.ts';
import { isTimeZone } from '../support/time-zone.ts';
import { replacesFormerSite } from './address-settings.ts';
import type { ChosenGenerator } from './generators/index.ts';
import type { JspwikiProperties } from './jspwiki-properties.ts';
import { serverLanguage } from './languages.ts';
import type { MarkupSettings, Syntax } from './markup-settings.ts';
import { navSettings, titleOfFolder } from './navigation.ts';
import { withRenamedPhrases } from './renamed-phrases.ts';
import { repositoryLink, repositoryUrlOf } from './repository-url.ts';
import type { Config } from './schema.ts';
import type { LinkSettings } from './settings.ts';
import type { SiteSettings } from './site-settings.ts';
import { configuredSyntax } from './syntax.ts';

/** Where settings come from, strongest first. */
export interface SettingSources {
  readonly config: Config;
  readonly properties: JspwikiProperties;
  readonly generator: ChosenGenerator;
  /** What the setting `static` names, relative to the wiki folder. */
  readonly staticPaths: readonly string[];
}

export function markupSettings(
  { config, properties, generator }: SettingSources,
  filterFiles: string[],
): MarkupSettings {
  const { strike = false, lineBreaks = false, sectionLinks = false } = config.creole ?? {};
  return {
    features: generator.features,
    featureOptions: generator.featureOptions,
    hasPageMetadata: generator.hasPageMetadata,
    headingIds: generator.headingIds,
    isHeadingTitle: generator.isHeadingTitle,
    slugs: generator.slugs,
    includes: generator.includes,
    syntax: config.syntax ?? configuredSyntax(properties, filterFiles),
    encoding: config.encoding ?? (/^utf-?8$/i.test(properties.get('encoding') ?? '') ? 'UTF-8' : 'ISO-8859-1'),
    camelCaseLinks: config.camelCaseLinks ?? properties.isOn('translatorReader.camelCaseLinks'),
    html: config.html ?? (properties.isOn('translatorReader.allowHTML') ? 'sanitize' : generator.html),
    creole: { strike, lineBreaks, sectionLinks },
    customMarkup: config.customMarkup,
  };
}

export function linkSettings({ config, properties, generator, staticPaths }: SettingSources): LinkSettings {
  const patterns = [...properties.under('translatorReader.inlinePattern.').values()];
  const formerBase = properties.get('baseURL');
  return {
    naming: generator.naming,
    names: config.names ?? 'loose',
    order: config.linkOrder,
    matchPlurals: properties.isOn('translatorReader.matchEnglishPlurals'),
    interwiki: new Map([...properties.under('interWikiRef.'), ...Object.entries(config.interwiki ?? {})]),
    specialPages: properties.under('specialPage.'),
    inlineImages: config.inlineImages?.map((one) => one.toLowerCase()) ?? (patterns.length > 0 ? patterns : ['*.png']),
    assumesInlineImages:
      generator.assumesInlineImages && config.inlineImages === undefined && properties.files.length === 0,
    staticFolders: [...(generator.staticFolders ?? []), ...staticPaths.map((folder) => ({ folder }))],
    nofollow: properties.isOn('translatorReader.useRelNofollow'),
    formerUrls: (config.formerUrls ?? (formerBase && /^https?:\/\/./.test(formerBase) ? [formerBase] : [])).map(
      asFolderUrl,
    ),
  };
}

export function siteSettings(
  { config, properties, generator, staticPaths }: SettingSources,
  syntax: Syntax,
  wiki: string,
): SiteSettings {
  const title = config.title ?? properties.get('applicationName') ?? generator.title;
  // A flat Markdown wiki is built with `syntax: markdown`, and opens with the same page in either layout.
  const opensAsJspwiki = syntax === 'markdown' || properties.fileOf('frontPage');
  const inherited = generator.site;
  const baseUrl = config.baseUrl ?? (replacesFormerSite(config) ? inherited.baseUrl : undefined);
  const language = config.language ?? inherited.language;
  const repositoryUrl = repositoryUrlOf(config.repositoryUrl ?? generator.repositoryUrl);
  const ownLinks = config.headerLinks && Object.entries(config.headerLinks).map(([title, url]) => ({ title, url }));
  return {
    title: title ?? titleOfFolder(wiki),
    isTitleGuessed: title === undefined,
    description: config.description ?? inherited.description ?? null,
    headerLinks: ownLinks ?? (repositoryUrl === null ? [] : [repositoryLink(repositoryUrl)]),
    footer: (config.footer ?? inherited.footer) || null,
    head: config.head ?? [],
    staticSources: [
      ...staticPaths.map((path) => ({ path, isOwn: true })),
      ...(inherited.staticFolders ?? [])
        .filter((path) => !staticPaths.includes(path))
        .map((path) => ({ path, isOwn: false })),
    ],
    keepsFileAddresses: replacesFormerSite(config) && inherited.servesPlainFiles === true,
    frameOrigins: (config.frameOrigins ?? []).map((origin) => new URL(asFolderUrl(origin)).origin),
    nav: config.nav ? navSettings(config.nav) : (generator.nav ?? null),
    menuOrder: generator.menuOrder ?? 'titles',
    folderLabels: generator.folderLabels ?? [],
    unlisted: generator.unlisted,
    frontPage: config.frontPage ?? (opensAsJspwiki ? (properties.get('frontPage') ?? 'Main') : generator.frontPage),
    formerAddresses: generator.formerAddresses,
    language: language ?? 'en',
    assumesLanguage: language === undefined,
    serverLanguage: serverLanguage(properties),
    timeZone: timeZoneOf(config, properties),
    breakTitleWithSpaces: properties.isOn('breakTitleWithSpaces'),
    baseUrl: baseUrl ? asFolderUrl(baseUrl) : null,
    target: config.target ?? null,
    trailingSlash: config.trailingSlash ?? false,
    editUrl: config.editUrl ?? inherited.editUrl ?? null,
    repositoryUrl,
    colors: config.colors ?? {},
    strings: withRenamedPhrases(config.strings ?? {}),
  };
}

function timeZoneOf({ timeZone }: Config, properties: JspwikiProperties): string {
  const name = timeZone ?? properties.get('defaultprefs.template.timezone') ?? 'UTC';
  if (isTimeZone(name)) return name;
  // JSPWiki also takes names such as GMT+01:00, which stop no build.
  if (timeZone === undefined) return 'UTC';
  const message = `The setting "timeZone" is wrong: "${name}" is neither UTC nor an IANA name such as Asia/Shanghai.`;
  throw new WikigenError('bad-configuration', null, message);
}

function asFolderUrl(url: string): string {
  if (!URL.canParse(url))
    throw new WikigenError('bad-configuration', null, `"${url}" is not a web address. Correct it.`);
  const { origin, pathname } = new URL(url);
  return origin + pathname.replace(/\/?$/, '/');
}
