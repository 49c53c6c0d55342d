import { dirname, join, resolve } from 'node:path';
import { isWithin } from '../../support/disk.ts';
import { docusaurusAddresses } from './addresses/docusaurus.ts';
import { categoriesOf, sidebarsOf } from './docusaurus-menu.ts';
import { DOCUSAURUS_FEATURES } from './features.ts';
import { SCRIPT_ENDINGS } from './files/module.ts';
import { Script } from './files/script.ts';
import { CODE, listOf, type Mapping, mappingOf, patternsOf, textOf, textsOf, UNKNOWN_KEYS } from './files/values.ts';
import { fromWiki, sourceFolder } from './folders.ts';
import type { Generator, ProjectExclusion } from './generator.ts';
import { GITHUB } from './github.ts';
import { includesOf, includesWithin } from './includes.ts';
import { docusaurusSite } from './sites/docusaurus.ts';

const CONFIG_FILES = SCRIPT_ENDINGS.map((ending) => `docusaurus.config.${ending}`);
/** The site's further folders of pages. */
const OTHER_FOLDERS = ['versioned_docs', 'i18n', 'blog', 'src/pages'];
/** Pages show these from any folder, and one such as `_images` is usual. */
const SHOWN_MEDIA = ['png', 'jpg', 'jpeg', 'gif', 'svg', 'webp', 'avif', 'mp4', 'webm'];

/** Docusaurus, whose settings are code. They often lie in `website/`, beside the pages' folder. */
export const docusaurus: Generator = {
  name: 'docusaurus',
  defaults: {
    ...GITHUB,
    isHeadingTitle: true,
    menuOrder: 'files',
    features: DOCUSAURUS_FEATURES,
    includes: includesWithin('partials'),
  },
  signs: [...CONFIG_FILES, ...CONFIG_FILES.map((name) => `website/${name}`)],
  read(found) {
    const project = { ...found, folder: dirname(found.file) };
    const script = new Script(project.file, project);
    const config = mappingOf(script.exported());
    const docs = docsOptions(config, script).map((options) => ({
      ...options,
      folder: sourceFolder(options.path, 'docs', project),
    }));
    const others = OTHER_FOLDERS.map((name) => ({ folder: join(project.folder, name) }));
    const all = [...docs, ...others];
    const own: Mapping & { folder: string } = all.find(({ folder }) => isWithin(folder, project.wiki)) ??
      all[0] ?? { folder: project.folder };
    return {
      source: own.folder,
      addresses: docusaurusAddresses(config, docs, project),
      exclusions: all.flatMap((options) => exclusionsOf(options, fromWiki(project, project.file))),
      includes: includesOf('partials', project, [project.folder]),
      staticFolders: textsOf(config.staticDirectories ?? 'static').map((name) => ({
        folder: fromWiki(project, resolve(project.folder, name)),
        prefix: `@site/${name}`,
      })),
      nav: sidebarsOf(own.sidebarPath, project),
      folderLabels: categoriesOf(project),
      title: textOf(config.title),
      site: docusaurusSite(config, project.folder, own, OTHER_FOLDERS),
    };
  },
};

/** The options of each folder of docs. A preset or a plugin is written as `[name, options]`. */
function docsOptions({ presets, plugins }: Mapping, script: Script): Mapping[] {
  const ofPresets = listOf(presets).map((preset) => {
    const options = preset === CODE ? CODE : listOf(preset)[1];
    return options === CODE ? CODE : mappingOf(options).docs;
  });
  const ofPlugins = listOf(plugins)
    .map(listOf)
    .flatMap(([name, options]) => (textOf(name)?.endsWith('content-docs') ? [options] : []));
  const all = [...ofPresets, ...ofPlugins];
  return (all.length > 0 ? all : [CODE])
    .filter((options) => options !== false)
    .map((options) => {
      const known = mappingOf(options);
      if (options !== CODE && !(UNKNOWN_KEYS in known)) return known;
      // Code puts these options together, so any `exclude` in it may be theirs.
      const exclude = script.valuesOf('exclude').length > 0 ? CODE : undefined;
      return { path: script.valuesOf('path').length > 0 ? CODE : undefined, exclude, ...known };
    });
}

function exclusionsOf({ folder, include, exclude }: Mapping & { folder: string }, file: string): ProjectExclusion[] {
  const underscored: ProjectExclusion = {
    style: 'gitignore',
    patterns: ['_*.md', '_*.mdx', '_*/', ...SHOWN_MEDIA.map((ending) => `!*.${ending}`)],
    allowsIncludes: true,
    reason: 'Docusaurus leaves out a page or a folder whose name starts with an underscore',
  };
  const own = patternsOf(exclude, 'exclude');
  // A list of the project's own replaces the usual one, and so tends to repeat its patterns for partials.
  const excluded = [false, true].map(
    (isForPartials): ProjectExclusion => ({
      style: 'glob',
      patterns: own.patterns.filter((pattern) => pattern.includes('_*') === isForPartials),
      allowsIncludes: isForPartials,
      reason: `it matches "%s" in Docusaurus's exclude`,
      unreadableKey: own.unreadableKey,
    }),
  );
  const { patterns: exceptions, unreadableKey } = patternsOf(include, 'include');
  const notIncluded: ProjectExclusion = {
    style: 'glob',
    patterns: include === undefined || unreadableKey ? [] : ['**/*.{md,mdx}'],
    exceptions,
    allowList: { file, key: 'include' },
    allowsIncludes: true,
    reason: "it matches nothing in Docusaurus's include",
    unreadableKey,
  };
  return [...(exclude === undefined ? [underscored] : excluded), notIncluded].map((exclusion) => ({
    ...exclusion,
    folder,
  }));
}
