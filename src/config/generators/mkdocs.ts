import { basename, dirname, resolve } from 'node:path';
import { statIfPresent } from '../../support/file-stats.ts';
import { navItems } from '../navigation.ts';
import { mkdocsFeatures } from './features.ts';
import { readDataFile } from './files/data-file.ts';
import type { Mapping } from './files/values.ts';
import { CODE, isMapping, mappingOf, patternsOf, textOf } from './files/values.ts';
import { sourceFolder } from './folders.ts';
import type { Generator, Project, ProjectExclusion } from './generator.ts';
import { GITHUB } from './github.ts';

const KEYS_THAT_KEEP_BACK = ['exclude', 'draft_docs', 'INHERIT'];

/** MkDocs, and Zensical, which has the same settings under `[project]` in a file of its own. */
export const mkdocs: Generator = {
  name: 'mkdocs',
  defaults: { ...GITHUB, features: mkdocsFeatures({}) },
  signs: ['zensical.toml', 'mkdocs.yml', 'mkdocs.yaml'],
  read(project) {
    const { file } = project;
    const config = readConfig(file, project);
    return {
      source: sourceFolder(config.docs_dir, 'docs', project),
      exclusions: exclusionsOf(config, basename(file)),
      features: mkdocsFeatures(config),
      title: textOf(config.site_name),
      repositoryUrl: textOf(config.repo_url),
      nav: Array.isArray(config.nav) ? { items: navItems(config.nav), file } : undefined,
    };
  },
};

/** The settings in a file, on top of those in the file that its `INHERIT` names. */
function readConfig(file: string, project: Project, heirs: readonly string[] = []): Mapping {
  const written = readDataFile(project.consult(file), KEYS_THAT_KEEP_BACK, project.report);
  const own = mappingOf(written.project ?? written);
  if (own.INHERIT === undefined) return own;
  const parent = resolve(dirname(file), textOf(own.INHERIT) ?? '');
  if (heirs.includes(parent) || !statIfPresent(project.consult(parent))?.isFile()) return { ...own, INHERIT: CODE };
  return merged(readConfig(parent, project, [...heirs, file]), { ...own, INHERIT: undefined });
}

/** Mappings are merged at any depth, and lists are replaced. */
function merged(parent: Mapping, child: Mapping): Mapping {
  const entries = Object.entries(child).map(([key, value]) => {
    const inherited = parent[key];
    return [key, isMapping(inherited) && isMapping(value) ? merged(inherited, value) : (value ?? inherited)];
  });
  return { ...parent, ...Object.fromEntries(entries) };
}

/** The options of a plugin or a Markdown extension, if it is on. They are listed, or are the keys of a mapping. */
function optionsOf(entries: unknown, name: string): Mapping | undefined {
  for (const entry of [entries].flat()) {
    if (entry === name) return {};
    if (isMapping(entry) && name in entry) return mappingOf(entry[name]);
  }
  return undefined;
}

function exclusionsOf(config: Mapping, fileName: string): ProjectExclusion[] {
  const ofKey = (key: string, builtIn: readonly string[]): ProjectExclusion => {
    const { patterns, unreadableKey } = patternsOf(config[key], key);
    return {
      style: 'gitignore',
      patterns: [...builtIn, ...patterns.flatMap(gitignoreLines)],
      reason: `it matches "%s" in ${key}, by the settings in ${fileName}`,
      unreadableKey: config.INHERIT === CODE && !(key in config) ? 'INHERIT' : unreadableKey,
    };
  };
  const plugin = optionsOf(config.plugins, 'exclude') ?? {};
  return [
    ofKey('exclude_docs', ['/templates/']),
    ofKey('draft_docs', []),
    {
      style: 'fnmatch',
      ...patternsOf([plugin.glob, plugin.regex && CODE], 'plugins.exclude'),
      reason: `it matches "%s" of the exclude plugin in ${fileName}`,
    },
  ];
}

/** MkDocs's own manual writes comments after patterns, so such a pattern is taken as it was meant. */
function gitignoreLines(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.replace(/(?:^|\s)#.*/, '').trim())
    .filter((line) => line !== '');
}
