import { pluginKey } from '../../markup/plugin-names.ts';
import { importFresh } from '../../support/modules.ts';
import { WikigenError } from '../../support/problems.ts';
import { BUILT_IN_PLUGINS } from './built-in/index.ts';
import type { BuiltInPlugin, Plugin } from './plugin.ts';
import { publicView } from './public-view.ts';

/** By `pluginKey`. */
export type Registry = ReadonlyMap<string, BuiltInPlugin>;

/** The built-in plugins, and those in the owner's modules, which may replace them. */
export async function loadPlugins(modules: readonly string[]): Promise<Registry> {
  const plugins = [...BUILT_IN_PLUGINS];
  for (const file of modules) {
    const exported = [await importFresh(file, 'bad-plugin')].flat();
    if (!exported.every(isPlugin)) {
      const message = 'Its default export must be a plugin, { name, run(call, context) }, or a list of them.';
      throw new WikigenError('bad-plugin', file, message);
    }
    plugins.push(...exported.map(withPublicView));
  }
  return new Map(plugins.map((plugin) => [pluginKey(plugin.name), plugin]));
}

function withPublicView(plugin: Plugin): BuiltInPlugin {
  return {
    name: plugin.name,
    isOwn: true,
    searchable: plugin.searchable ?? false,
    run: (call, context) => plugin.run(call, { ...context, wiki: publicView(context.wiki) }),
  };
}

function isPlugin(value: unknown): value is Plugin {
  const { name, run } = (value ?? {}) as Partial<Plugin>;
  return typeof name === 'string' && typeof run === 'function';
}
