import type { Syntax } from '../../config/markup-settings.ts';
import { ignore } from '../../support/problems.ts';
import { dateOf } from '../dates.ts';
import { syntaxByEnding } from '../layouts/layout.ts';
import { readText } from '../texts.ts';
import type { GitBlob, StoredVersion } from '../types.ts';
import { fromCommits } from './commits.ts';
import { fromRcs } from './rcs.ts';
import { fromSidecars } from './sidecars.ts';
import type { History, HistorySource, OpenPage } from './source.ts';

/** Each builds on the ones before it. Commits come last, as they follow whatever the wiki engine saved. */
const SOURCES: readonly HistorySource[] = [fromSidecars, fromRcs, fromCommits];

export function readHistory(page: OpenPage): History {
  return SOURCES.reduce((known, source) => source(page, known), ofFileAlone(page));
}

/** A page that no source knows has one version. */
function ofFileAlone({ location, modified, layout, settings, store, report }: OpenPage): History {
  const { file } = location;
  const syntaxOf = (_version: number, file: string): Syntax => syntaxByEnding(layout, file) ?? settings.markup.syntax;
  const onlyVersion = (modified: number | null, blob?: GitBlob): StoredVersion => {
    const content = (): string | undefined => readText(store, { file, blob }, ignore);
    const undated = { attachment: null, version: 1, file, modified, isLatest: true, sidecar: undefined, content };
    const date = dateOf(undated, location, report);
    return { version: 1, author: null, date, note: null, syntax: syntaxOf(1, file), file, blob };
  };
  return {
    // Dating it may mean reading it, which is wasted if a source knows better.
    get versions() {
      return [onlyVersion(modified)];
    },
    sidecars: [],
    versionsAsOf: (blob) => [onlyVersion(null, blob)],
    syntaxOf,
  };
}
