import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathMatcher } from '../../support/path-patterns.ts';
import { jekyllAddresses } from './addresses/jekyll.ts';
import { JEKYLL_FEATURES, jekyllOptions } from './features.ts';
import { readDataFile } from './files/data-file.ts';
import type { Mapping } from './files/values.ts';
import { isFalse, isTrue, listOf, mappingOf, patternsOf, textOf, textsOf } from './files/values.ts';
import { pathWithin, sourceFolder } from './folders.ts';
import type { Generator, ProjectExclusion } from './generator.ts';
import { GITHUB } from './github.ts';
import { jekyllRepository, jekyllSite } from './sites/jekyll.ts';

const DEFAULT_EXCLUDE = ['gemfiles', 'Gemfile', 'vendor/bundle/', 'vendor/cache/', 'vendor/gems/', 'vendor/ruby/'];
/** A GitHub wiki that is also built with Jekyll keeps its menus. */
const GITHUB_MENUS = '_{Sidebar,Header,Footer}.*';

/** Jekyll, whose `_config.yml` lies among the pages. */
export const jekyll: Generator = {
  name: 'jekyll',
  defaults: { ...GITHUB, isHeadingTitle: true, menuOrder: 'parents', features: JEKYLL_FEATURES },
  signs: ['_config.yml', '_config.yaml', '_config.toml'],
  read(project) {
    const { wiki, folder, file, report } = project;
    // Jupyter Book has a file of the same name.
    if (existsSync(project.consult(join(folder, '_toc.yml')))) return undefined;
    const config = readDataFile(file, ['exclude', 'published'], report);
    const source = sourceFolder(config.source, '.', project);
    const exclusions = [excluded(config, basename(file)), underscored(config), unpublished(config, basename(file))];
    // A site at the top of a repository often leaves out a folder that is published by other means.
    const path = pathWithin(source, wiki);
    if (path && exclusions.some((exclusion) => pathMatcher(exclusion)(path))) return undefined;
    return {
      source,
      addresses: jekyllAddresses(config),

      exclusions,
      featureOptions: jekyllOptions(config),
      title: textOf(config.title),
      repositoryUrl: jekyllRepository(config),
      site: jekyllSite(config, source),
    };
  },
};

/** To Jekyll, a pattern also matches every path that starts with it. */
const withLongerPaths = (pattern: string): string[] => (/[/*]$/.test(pattern) ? [pattern] : [pattern, `${pattern}*`]);

function excluded(config: Mapping, fileName: string): ProjectExclusion {
  const include = textsOf(config.include);
  const { patterns, unreadableKey } = patternsOf(config.exclude, 'exclude');
  // Jekyll 3 also takes one text with commas.
  const own = Array.isArray(config.exclude) ? patterns : patterns.flatMap((text) => text.split(/\s*,\s*/));
  return {
    style: 'fnmatch',
    patterns: [...own, ...DEFAULT_EXCLUDE].filter((pattern) => !include.includes(pattern)).flatMap(withLongerPaths),
    exceptions: include,
    reason: `it matches "%s" in exclude, by the settings in ${fileName}`,
    unreadableKey,
  };
}

/** Names that start with an underscore are left out, except for posts, collections with pages and what `include` names. */
function underscored(config: Mapping): ProjectExclusion {
  const collections = Object.entries(mappingOf(config.collections)).flatMap(([name, options]) =>
    isTrue(mappingOf(options).output) ? name : [],
  );
  const shown = ['posts', ...collections, ...(isTrue(config.show_drafts) ? ['drafts'] : [])];
  const included = textsOf(config.include).flatMap((pattern) => pattern.split('/'));
  return {
    style: 'glob',
    patterns: ['**/_*'],
    exceptions: [...shown.map((name) => `_${name}`), ...included, GITHUB_MENUS].map((name) => `**/${name}`),
    reason: 'Jekyll leaves out a file or a folder whose name starts with an underscore',
  };
}

/** `defaults` gives front matter to all pages in a scope. */
function unpublished(config: Mapping, fileName: string): ProjectExclusion {
  const scopes = listOf(config.defaults)
    .map(mappingOf)
    .filter(({ values }) => isFalse(mappingOf(values).published))
    .map(({ scope }) => mappingOf(scope));
  return {
    style: 'glob',
    patterns: scopes.map(
      ({ path, type = 'pages' }) => textOf(path) ?? (type === 'pages' ? '*' : `**/_${String(type)}`),
    ),
    defaultedKey: 'published',
    reason: `defaults in ${fileName} gives "%s" the mark "published: false"`,
  };
}
