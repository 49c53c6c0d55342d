import { type Dirent, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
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

/** The folders under `top` that hold an entry with one of these names. */
export function foldersHolding(top: string, names: ReadonlySet<string>): string[] {
  const found: string[] = [];
  const folders = [top];
  for (const folder of folders) {
    const entries = entriesIfReadable(folder);
    if (folder !== top && entries.some(({ name }) => names.has(name))) found.push(folder);
    for (const entry of entries) {
      if (entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name)) folders.push(join(folder, entry.name));
    }
  }
  return found.sort();
}

/** The listing of the pages reports a folder that cannot be read. */
function entriesIfReadable(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
