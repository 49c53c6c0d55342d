import { claimedFiles } from '../emit/claimed-files.ts';
import { REDIRECTS_TASK } from '../emit/emitters.ts';
import type { Wiki } from '../wiki/wiki.ts';

/**
 * Those files of a task about the whole site that another task may now need. Tasks run in any order, so a file has to be
 * deleted before any of them starts if it changes its owner.
 */
export function displacedFiles(id: string, files: readonly string[], wiki: Wiki): string[] {
  if (id === REDIRECTS_TASK) {
    const wanted = new Set(wiki.redirects().map(({ file }) => file));
    return files.filter((url) => !wanted.has(url));
  }
  const claimed = claimedFiles(wiki);
  return files.filter((url) => claimed.inTheWayOf(url) !== undefined);
}
