import { existsSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CONFIG_FILE, readConfigFile } from '../../config/config-file.ts';
import type { Options } from '../../config/load.ts';
import type { Settings } from '../../config/settings.ts';
import type { CommitCopy } from '../../repository/history/commit-copy.ts';

/**
 * The options under which the copy of a commit is read: that commit's configuration, and this command's flags.
 * The theme and the plugins are today's, so that none of the commit's code is run.
 */
export function baselineOptions(options: Options, today: Settings, copy: CommitCopy): Options {
  const { cwd = process.cwd(), since, ...flags } = options;
  const copiedCwd = copy.pathOf(cwd);
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  const ofFile = copiedCwd === undefined ? readConfigFile(resolve(cwd, CONFIG_FILE)) : takeConfig(copiedCwd);
  const config: Options = { ...ofFile, ...Object.fromEntries(given) };
  const inCopy = (path: string): string | undefined => {
    const copied = copy.pathOf(resolve(cwd, path));
    return copied && existsSync(copied) ? copied : undefined;
  };
  // What git does not hold, such as a server's files, is taken to have been as it is.
  const asItWas = (path: string | undefined): string | undefined => path && (inCopy(path) ?? resolve(cwd, path));
  return {
    ...config,
    cwd: copiedCwd ?? dirname(copy.top),
    // The pages may be older than the configuration that names their folder.
    wiki: inCopy(config.wiki ?? 'content') ?? copy.pathOf(today.paths.wiki),
    attachments: asItWas(config.attachments),
    properties: asItWas(config.properties),
    webInf: asItWas(config.webInf),
    static: config.static?.flatMap(
      (path) => (copy.pathOf(resolve(cwd, path)) ? inCopy(path) : resolve(cwd, path)) ?? [],
    ),
    theme: today.paths.themeFolder ?? today.theme,
    plugins: [...today.paths.plugins],
    css: [],
    logo: undefined,
    favicon: undefined,
    history: config.history === 'none' ? 'none' : 'sidecars',
    historyFormat: 'full',
    releases: undefined,
    threads: today.threads ?? undefined,
  };
}

/** Reads the commit's configuration, and removes its file, whose paths would lead astray. */
function takeConfig(copiedCwd: string): Options {
  const file = join(copiedCwd, CONFIG_FILE);
  const config = readConfigFile(file);
  rmSync(file, { force: true });
  return config;
}
