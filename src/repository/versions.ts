// A page's versions as a graph.
import type { StoredPage, StoredVersion } from './types.ts';

/** The numbers of the versions that `versions[at]` was made from. */
export function parentsAt(versions: readonly StoredVersion[], at: number): readonly number[] {
  const before = versions[at - 1];
  return versions[at]?.parents ?? (before ? [before.version] : []);
}

/** Leaves out some versions. One that was made from such a version counts as made from its nearest ancestor that stays. */
export function withoutVersions(
  versions: readonly StoredVersion[],
  isLeftOut: (version: StoredVersion) => boolean,
): StoredVersion[] {
  const standIns = new Map<number, number[]>();
  return versions.flatMap((version, at) => {
    const parents = [...new Set(parentsAt(versions, at).flatMap((parent) => standIns.get(parent) ?? parent))];
    if (!isLeftOut(version)) return standIns.size === 0 ? version : { ...version, parents };
    standIns.set(version.version, parents.length > 0 ? [Math.max(...parents)] : []);
    return [];
  });
}

/** The same for commits that were made in private. The current text stays, without its commit's author, subject and id. */
export function withoutCommits(page: StoredPage, isClosed: (version: StoredVersion) => boolean): StoredPage {
  const older = withoutVersions(
    [...page.older, page.current],
    (version) => version !== page.current && isClosed(version),
  );
  const current = older.pop() as StoredVersion;
  const unsigned = { author: null, note: null, commit: undefined, formerFile: undefined };
  return { ...page, older, current: isClosed(page.current) ? { ...current, ...unsigned } : current };
}
