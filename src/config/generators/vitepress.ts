import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { VITEPRESS_FEATURES } from './features.ts';
import { SCRIPT_ENDINGS } from './files/module.ts';
import { Script } from './files/script.ts';
import { mappingOf, patternsOf, textOf } from './files/values.ts';
import { fromWiki, sourceFolder } from './folders.ts';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';
import { includesOf, includesWithin } from './includes.ts';

const CONFIG_FILES = ['config', 'config/index'].flatMap((stem) => SCRIPT_ENDINGS.map((ending) => `${stem}.${ending}`));

/** VitePress, whose settings are code. */
export const vitepress: Generator = {
  name: 'vitepress',
  defaults: {
    ...GITHUB,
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
      exclusions: [
        {
          style: 'glob',
          ...patternsOf(script?.valuesOf('srcExclude'), 'srcExclude'),
          reason: `it matches "%s" in VitePress's srcExclude`,
        },
      ],
      includes: includesOf('vitepress', project, [source]),
      staticFolders: [{ folder: fromWiki(project, join(source, 'public')) }],
      title: textOf(config.title),
    };
  },
};
