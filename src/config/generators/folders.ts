import { relative, resolve, sep } from 'node:path';
import { isWithin } from '../../support/disk.ts';
import { CODE, textOf } from './files/values.ts';
import type { Project } from './generator.ts';

/** The way from one absolute path to another, with `/`. */
export const wayTo = (from: string, to: string): string => relative(from, to).replaceAll(sep, '/');

/** The same, or undefined if it would leave `folder`. */
export function pathWithin(folder: string, path: string): string | undefined {
  return isWithin(folder, path) ? wayTo(folder, path) : undefined;
}

/** The folder of pages that a setting names. If only running it would tell, it is the usual one, or else the wiki's. */
export function sourceFolder(setting: unknown, usual: string, { wiki, folder }: Project): string {
  const source = resolve(folder, textOf(setting) ?? usual);
  return setting !== CODE || (source !== folder && isWithin(source, wiki)) || isWithin(wiki, source) ? source : wiki;
}
