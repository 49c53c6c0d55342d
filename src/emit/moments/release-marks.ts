import type { ReleaseMarks } from '../../render/theme/moment-models.ts';
import type { PageReleases } from '../../wiki/releases.ts';
import type { Version } from '../pages/published-versions.ts';

/** What a page and its history say of releases, as far as its versions are published. */
export function releaseMarksOf(
  releases: PageReleases | undefined,
  versions: readonly Version[],
): ReleaseMarks | undefined {
  if (!releases) return undefined;
  const published = new Set(versions.map(({ row }) => row.version));
  const [first] = releases.starts.find(([, version]) => version === null || published.has(version)) ?? [];
  const marks = Object.entries(releases.firstReleases).filter(([version]) => published.has(Number(version)));
  return first === undefined ? undefined : { first, byVersion: Object.fromEntries(marks) };
}
