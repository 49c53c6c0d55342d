import { buildSite } from './build/builder.ts';
import { checkWiki } from './build/check.ts';
import type { BuildResult, CheckResult } from './build/result.ts';
import type { Options } from './config/load.ts';
import type { Watcher, WatchOptions } from './preview/watch/options.ts';

export { element, pageLink, text } from './markup/nodes.ts';
export type { Node, PluginCall } from './markup/tree.ts';
export type { QueryAnswer } from './query/answer.ts';
export type { Plugin, PluginContext, PluginOutput } from './render/plugins/plugin.ts';
export type { Kit, Layouts } from './render/theme/folder-types.ts';
export type { Problem } from './support/problems.ts';
export type { WikiView } from './wiki/view.ts';
export type { BuildResult, CheckResult, Options, Watcher, WatchOptions };

/** Builds the site. It rejects if the wiki, the configuration or the output folder is unusable, with a `problem` on the error. */
export function build(options: Options = {}): Promise<BuildResult> {
  return buildSite(options);
}

/** Finds the problems that a build would, and writes nothing. */
export function check(options: Options = {}): Promise<CheckResult> {
  return checkWiki(options);
}

/** Builds and serves the site, and keeps it up to date until it is closed. It resolves once the first build is served. */
export async function watch(options: WatchOptions = {}): Promise<Watcher> {
  const { WatchSession } = await import('./preview/watch/watch.ts');
  const session = new WatchSession(options);
  await session.start();
  return { url: session.url, close: () => session.close() };
}
