import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inFolder } from '../../support/paths.ts';
import { linksIn } from '../navigation.ts';
import type { NavSettings } from '../site-settings.ts';
import { vitepressAddresses } from './addresses/vitepress.ts';
import { VITEPRESS_FEATURES } from './features.ts';
import { SCRIPT_ENDINGS } from './files/module.ts';
import { Script } from './files/script.ts';
import type { Mapping } from './files/values.ts';
import { isTrue, mappingOf, patternsOf, textOf } from './files/values.ts';
import { fromWiki, pathWithin, sourceFolder } from './folders.ts';
import type { Generator, Project } from './generator.ts';
import { GITHUB } from './github.ts';
import { includesOf, includesWithin } from './includes.ts';
import { vitepressSite } from './sites/vitepress.ts';
import { sidebarOf } from './vitepress-menu.ts';

const CONFIG_FILES = ['config', 'config/index'].flatMap((stem) => SCRIPT_ENDINGS.map((ending) => `${stem}.${ending}`));

/** VitePress, whose settings are code. */
export const vitepress: Generator = {
  name: 'vitepress',
  defaults: {
    ...GITHUB,
    isHeadingTitle: true,
    features: VITEPRESS_FEATURES,
    slugs: { style: 'vitepress' },
    includes: includesWithin('vitepress'),
  },
  signs: ['.vitepress'],
  read(project) {
    const file = CONFIG_FILES.map((name) => project.consult(join(project.file, name))).find(existsSync);
    const script = file === undefined ? undefined : new Script(file, project);
    const config = mappingOf(script?.exported());
    const [srcDir] = script?.valuesOf('srcDir') ?? [];
    const source = sourceFolder(srcDir, '.', project);
    return {
      source,
      addresses: vitepressAddresses(script?.valuesOf('cleanUrls')[0], script?.valuesOf('rewrites')[0]),
      exclusions: [
        {
          style: 'glob',
          ...patternsOf(script?.valuesOf('srcExclude'), 'srcExclude'),
          reason: `it matches "%s" in VitePress's srcExclude`,
        },
      ],
      includes: includesOf('vitepress', project, [source]),
      staticFolders: [{ folder: fromWiki(project, join(source, 'public')) }],
      nav: file === undefined ? undefined : navOf(config, source, { ...project, file }),
      featureOptions: { numbersLines: isTrue(mappingOf(config.markdown).lineNumbers) },
      title: textOf(config.title),
      site: vitepressSite(config, source),
    };
  },
};

/** The first sidebar that is written for the wiki's folder: in a `config` file among the pages, for a locale, or for all. */
function navOf(config: Mapping, source: string, project: Project): NavSettings | undefined {
  const prefix = pathWithin(source, project.wiki) ?? '';
  const locales = mappingOf(config.locales);
  const further = [...new Set([join(source, prefix), source])].flatMap((folder) => {
    const file = SCRIPT_ENDINGS.map((ending) => project.consult(join(folder, `config.${ending}`))).find(existsSync);
    return file === undefined ? [] : { file, settings: new Script(file, project).exported() };
  });
  const main = [locales[prefix], locales.root, config].map((settings) => ({ file: project.file, settings }));
  // A rewrite such as `en/:rest*` to `:rest*` serves one folder from the top of the site.
  const [rewritten = ''] = Object.entries(mappingOf(config.rewrites)).flatMap(([from, to]) =>
    typeof to === 'string' && /^:\w+\*$/.test(to) && from.endsWith(`/${to}`) ? from.slice(0, -to.length) : [],
  );
  const fileOf = (path: string): string =>
    existsSync(join(source, path.split('/')[0] ?? '')) && path.includes('/') ? path : rewritten + path;
  for (const { file, settings } of [...further, ...main]) {
    const items = sidebarOf(mappingOf(mappingOf(settings).themeConfig), fileOf);
    const paths = linksIn(items).map(({ target }) => target);
    if (paths.some((path) => path.endsWith('.md') && path.startsWith(inFolder(prefix, '')))) return { items, file };
  }
  return undefined;
}
