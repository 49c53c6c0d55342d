import { isWithin, realPath, topOfCheckout } from '../../support/disk.ts';
import type { IncludeSettings, IncludeSpelling } from '../markup-settings.ts';
import { fromWiki } from './folders.ts';
import type { Project } from './generator.ts';

/** For a wiki whose generator has no settings to go by. A path may start from the wiki folder or the one above it. */
export function includesWithin(spelling: IncludeSpelling | null): IncludeSettings {
  return { spelling, bases: ['', '..'], reach: [], appended: [], dedentsParts: false };
}

/**
 * For a project whose paths start from `bases`. It reads within `reach`, or else anywhere, but never outside its git
 * checkout. Both are absolute.
 */
export function includesOf(
  spelling: IncludeSpelling,
  project: Project,
  bases: readonly string[],
  reach?: readonly string[],
): IncludeSettings {
  const top = topOfCheckout(realPath(project.wiki));
  const inCheckout = (folder: string): string[] => {
    if (top === undefined) return [];
    return isWithin(top, folder) ? [folder] : isWithin(folder, top) ? [top] : [];
  };
  return {
    ...includesWithin(spelling),
    bases: bases.map((folder) => fromWiki(project, folder)),
    reach: (reach ?? [top ?? []].flat())
      .map(realPath)
      .flatMap(inCheckout)
      .map((folder) => fromWiki(project, folder)),
  };
}
