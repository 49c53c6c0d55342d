import { resolve } from 'node:path';
import { realPath } from '../../support/disk.ts';
import { fields, GitFailed, git, isInCheckout } from './git.ts';

/** The files of the whole checkout that git tracks and no rule ignores, relative to `folder`. */
export function trackedFiles(folder: string): Set<string> {
  if (!isInCheckout(folder)) return new Set();
  const list = (...options: string[]): string[] =>
    fields(git(folder, ['ls-files', '-z', '--cached', ...options, '--', ':/']));
  try {
    const tracked = new Set(list('--recurse-submodules'));
    for (const file of list('--ignored', '--exclude-standard')) tracked.delete(file);
    return tracked;
  } catch (thrown) {
    if (thrown instanceof GitFailed) return new Set();
    throw thrown;
  }
}

/** The file in which git lists what it tracks. There is none outside a checkout. */
export function indexFiles(folder: string): string[] {
  try {
    return [resolve(realPath(folder), git(folder, ['rev-parse', '--git-path', 'index']).toString().trim())];
  } catch (thrown) {
    if (thrown instanceof GitFailed) return [];
    throw thrown;
  }
}
