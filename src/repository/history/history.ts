import type { Syntax } from '../../config/settings.ts';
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
  return SOURCES.reduce<History>((known, source) => source(page, known), new FileAlone(page));
}

/** A page that no source knows has one version. */
class FileAlone implements History {
  readonly sidecars = [];
  readonly #page: OpenPage;

  constructor(page: OpenPage) {
    this.#page = page;
  }

  /** Dating it may mean reading it, which is wasted if a source knows better. */
  get versions(): StoredVersion[] {
    return [this.#onlyVersion(this.#page.modified)];
  }

  readonly versionsAsOf = (blob: GitBlob): StoredVersion[] => [this.#onlyVersion(null, blob)];

  readonly syntaxOf = (_version: number, file: string): Syntax =>
    syntaxByEnding(this.#page.layout, file) ?? this.#page.settings.markup.syntax;

  #onlyVersion(modified: number | null, blob?: GitBlob): StoredVersion {
    const { location, store, report } = this.#page;
    const { file } = location;
    const content = (): string | undefined => readText(store, { file, blob }, ignore);
    const undated = { attachment: null, version: 1, file, modified, isLatest: true, sidecar: undefined, content };
    const date = dateOf(undated, location, report);
    return { version: 1, author: null, date, note: null, syntax: this.syntaxOf(1, file), file, blob };
  }
}
