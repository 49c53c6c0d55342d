import { basename, dirname, join, resolve } from 'node:path';
import { statIfPresent } from '../../support/file-stats.ts';
import type { IncludeSettings, SlugSettings, SlugStyleName } from '../markup-settings.ts';
import { navItems } from '../navigation.ts';
import { mkdocsAddresses } from './addresses/mkdocs.ts';
import { mkdocsFeatures } from './features.ts';
import { readDataFile } from './files/data-file.ts';
import type { Mapping } from './files/values.ts';
import { CODE, isFalse, isMapping, isTrue, mappingOf, patternsOf, textOf, textsOf } from './files/values.ts';
import { sourceFolder } from './folders.ts';
import type { Generator, Project, ProjectExclusion } from './generator.ts';
import { GITHUB } from './github.ts';
import { includesOf, includesWithin } from './includes.ts';
import { draftsByMetaFiles, META_FILE } from './mkdocs-meta.ts';
import { mkdocsSite } from './sites/mkdocs.ts';

const KEYS_THAT_KEEP_BACK = ['exclude', 'draft_docs', 'INHERIT'];

/** MkDocs, and Zensical, which has the same settings under `[project]` in a file of its own. */
export const mkdocs: Generator = {
  name: 'mkdocs',
  defaults: {
    ...GITHUB,
    isHeadingTitle: true,
    menuOrder: 'files',
    features: mkdocsFeatures({}),
    slugs: { style: 'pythonMarkdown' },
    includes: includesWithin('snippets'),
  },
  signs: ['zensical.toml', 'mkdocs.yml', 'mkdocs.yaml'],
  read(project) {
    const { file } = project;
    const config = readConfig(file, project);
    const source = sourceFolder(config.docs_dir, 'docs', project);
    const meta = optionsOf(config.plugins, 'meta') ?? optionsOf(config.plugins, 'material/meta');
    const metaFile = textOf(meta?.meta_file) ?? META_FILE;
    return {
      source,
      addresses: mkdocsAddresses(config, optionsOf(config.plugins, 'redirects')),
      exclusions: [...exclusionsOf(config, basename(file)), draftsByMetaFiles(metaFile, source, project)],
      features: mkdocsFeatures(config),
      featureOptions: { numbersLines: isTrue(optionsOf(config.markdown_extensions, 'pymdownx.highlight')?.linenums) },
      slugs: slugsOf(optionsOf(config.markdown_extensions, 'toc') ?? {}),
      includes: snippetsOf(optionsOf(config.markdown_extensions, 'pymdownx.snippets'), source, project),
      title: textOf(config.site_name),
      site: mkdocsSite(config, project.folder, source),
      repositoryUrl: textOf(config.repo_url),
      nav: Array.isArray(config.nav) ? { items: navItems(config.nav), file } : undefined,
    };
  },
};

/** The settings in a file, on top of those in the file that its `INHERIT` names. */
function readConfig(file: string, project: Project, heirs: readonly string[] = []): Mapping {
  const written = readDataFile(project.consult(file), KEYS_THAT_KEEP_BACK, project.report);
  const own = file.endsWith('.toml') ? mappingOf(written.project ?? written) : written;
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
    const named = typeof entry === 'string' ? { [entry]: {} } : mappingOf(entry);
    const key = [name, `markdown.extensions.${name}`].find((one) => one in named);
    if (key !== undefined) return mappingOf(named[key]);
    // TOML makes nested tables of a name with a dot.
    const [outer = '', inner] = name.split('.');
    if (inner !== undefined && outer in named) return optionsOf(named[outer], inner);
  }
  return undefined;
}

/** `slugify` is the name of a Python function, or the arguments of a call to PyMdown's. */
function slugsOf({ slugify, separator }: Mapping): SlugSettings {
  const styleOf = (): SlugStyleName => {
    if (isMapping(slugify)) return /lower|fold/.test(JSON.stringify(slugify)) ? 'pymdownxLowerCase' : 'pymdownx';
    const name = textOf(slugify) ?? '';
    if (name.startsWith('pymdownx')) return name.includes('cased') ? 'pymdownx' : 'pymdownxLowerCase';
    return name.endsWith('slugify_unicode') ? 'pythonMarkdownUnicode' : 'pythonMarkdown';
  };
  return { style: styleOf(), separator: textOf(separator) };
}

/** Paths start from the folder that MkDocs is run in, which is taken to be the project's. */
function snippetsOf(options: Mapping | undefined, source: string, project: Project): IncludeSettings {
  if (!options) return includesWithin(null);
  const bases = textsOf(options.base_path ?? '.').map((path) =>
    path.startsWith('$docs_dir')
      ? join(source, path.slice('$docs_dir'.length))
      : resolve(project.folder, path.replace('$config_dir', '.')),
  );
  return {
    ...includesOf('snippets', project, bases, isFalse(options.restrict_base_path) ? undefined : bases),
    appended: textsOf(options.auto_append),
    dedentsParts: isTrue(options.dedent_subsections),
  };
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
    {
      style: 'gitignore',
      patterns: ['README.md'],
      yieldsTo: 'index.md',
      allowsIncludes: true,
      reason: 'MkDocs shows the index.md beside it instead. Rename it to publish both',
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
