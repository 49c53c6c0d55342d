import { dirname, resolve } from 'node:path';
import { isWithin } from '../../support/disk.ts';
import { SCRIPT_ENDINGS } from './files/module.ts';
import { Script } from './files/script.ts';
import { listOf, type Mapping, mappingOf, textOf } from './files/values.ts';
import type { Generator } from './generator.ts';
import { GITHUB } from './github.ts';

const CONFIG_FILES = SCRIPT_ENDINGS.map((ending) => `docusaurus.config.${ending}`);

/** Docusaurus, whose settings are code. They often lie in `website/`, beside the pages' folder. */
export const docusaurus: Generator = {
  defaults: { ...GITHUB, features: [...GITHUB.features] },
  signs: [...CONFIG_FILES, ...CONFIG_FILES.map((name) => `website/${name}`)],
  read(project) {
    const config = mappingOf(new Script(project.file, project).exported());
    const folders = docsOptions(config).map(({ path }) => resolve(dirname(project.file), textOf(path) ?? 'docs'));
    const source = folders.find((folder) => isWithin(folder, project.wiki));
    return source === undefined ? undefined : { source, title: textOf(config.title) };
  },
};

/** The options of each folder of docs. A preset or a plugin is written as `[name, options]`. */
function docsOptions({ presets, plugins }: Mapping): Mapping[] {
  const ofPresets = listOf(presets).map((preset) => mappingOf(listOf(preset)[1]).docs);
  const ofPlugins = listOf(plugins)
    .map(listOf)
    .flatMap(([name, options]) => (textOf(name)?.endsWith('content-docs') ? [options] : []));
  const all = [...ofPresets, ...ofPlugins];
  return all.length > 0 ? all.filter((options) => options !== false).map(mappingOf) : [{}];
}
