import { resolve } from 'node:path';
import { isWithin, realPath, wayTo } from '../../support/disk.ts';
import { CODE, textOf } from './files/values.ts';
import type { Project } from './generator.ts';

/** The way from `folder` to `path`, or undefined if it would leave that folder. */
export function pathWithin(folder: string, path: string): string | undefined {
  return isWithin(folder, path) ? wayTo(folder, path) : undefined;
}

/** The folder of pages that a setting names. If only running it would tell, it is the usual one, or else the wiki's. */
export function sourceFolder(setting: unknown, usual: string, { wiki, folder }: Project): string {
  const source = resolve(folder, textOf(setting) ?? usual);
  return setting !== CODE || (source !== folder && isWithin(source, wiki)) || isWithin(wiki, source) ? source : wiki;
}

/** An absolute path as the settings hold it. `..` leads up from where the wiki folder really is. */
export function fromWiki({ wiki }: Project, path: string): string {
  return wayTo(realPath(wiki), realPath(path));
}
