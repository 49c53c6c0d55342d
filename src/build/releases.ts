import type { Settings } from '../config/settings.ts';
import type { Repository } from '../repository/repository.ts';
import type { StoredPage } from '../repository/types.ts';
import { Releases } from '../wiki/releases.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { unpack } from './incremental/packed.ts';
import type { PageRecord } from './incremental/page-record.ts';

/** Judges what the tags say against this state of the wiki. Null unless the settings name releases. */
export function releasesOf(
  { releases, store }: Repository,
  wiki: Wiki,
  records: ReadonlyMap<string, PageRecord>,
  settings: Settings,
): Releases | null {
  if (!releases) return null;
  const byFile = new Map(Array.from(records.values(), ({ summary, stored }) => [summary.file, stored]));
  const storedOf = (file: string): StoredPage | undefined => {
    const stored = byFile.get(file);
    return stored ? unpack(stored) : undefined;
  };
  return new Releases(releases, wiki, storedOf, settings, store);
}
