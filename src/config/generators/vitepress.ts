import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SCRIPT_ENDINGS } from './files/module.ts';
import { Script } from './files/script.ts';
import { mappingOf, textOf } from './files/values.ts';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';

const CONFIG_FILES = ['config', 'config/index'].flatMap((stem) => SCRIPT_ENDINGS.map((ending) => `${stem}.${ending}`));

/** VitePress, whose settings are code. */
export const vitepress: Generator = {
  defaults: { ...GITHUB, features: [...GITHUB.features] },
  signs: ['.vitepress'],
  read(project) {
    const file = CONFIG_FILES.map((name) => project.consult(join(project.file, name))).find(existsSync);
    const config = mappingOf(file && new Script(file, project).exported());
    return { source: resolve(project.folder, textOf(config.srcDir) ?? '.'), title: textOf(config.title) };
  },
};
