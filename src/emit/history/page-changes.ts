import type { Settings } from '../../config/settings.ts';
import type { CommitLink, FileVersion, VersionRow } from '../../render/theme/models.ts';
import type { Slug } from '../../wiki/urls.ts';
import type { Revision } from '../../wiki/view.ts';
import { timelinePartOf } from '../moments/timeline.ts';
import type { PublishedPage } from '../pages/published-page.ts';
import { isSplit } from './split-history.ts';

/** One published version of a page or of an attachment. */
export interface SavedChange extends Revision {
  readonly commit: CommitLink | null;
  readonly isMerge: boolean;
  /** The published version that it was made from. */
  readonly previous: number | null;
  readonly sizeChange: number | null;
  readonly isLatest: boolean;
  readonly file: { readonly name: string; readonly url: string } | null;
}

/** The changes that a page's task returns. They are cached, so that the lists of changes need not read old versions again. */
export interface PageChanges {
  readonly name: string;
  readonly slug: Slug;
  readonly isAlias: boolean;
  /** Its history is also kept in parts. */
  readonly isSplit: boolean;
  /** One `SavedChange` in JSON on each line, so that the `ChangeLog` can tell by comparing text what is new. */
  readonly lines: string;
  /** Its part of the timeline, in JSON. */
  readonly timeline: string;
}

/** Lists a page's changes. They come from the published page, so they hold nothing that is withheld or should be masked. */
export function changesOf(page: PublishedPage, isAlias: boolean, settings: Settings): PageChanges {
  const { name, slug, versions, attachments } = page;
  const ofFiles = attachments.models.flatMap((file) => describe(withParents(file.versions), file.name));
  const lines = [...describe(versions.map(({ row }) => row)), ...ofFiles].join('\n');
  return { name, slug, isAlias, isSplit: isSplit(page, settings), lines, timeline: timelinePartOf(page, settings) };
}

type Row = FileVersion & Pick<VersionRow, 'commit' | 'parents' | 'sizeChange'>;

function describe(rows: readonly Row[], fileName?: string): string[] {
  return rows.map(({ version, author, date, note, commit, parents, sizeChange, url }, at) => {
    const change: SavedChange = {
      version,
      author,
      date,
      note,
      commit,
      isMerge: parents.length > 1,
      previous: parents[0] ?? null,
      sizeChange,
      isLatest: at === rows.length - 1,
      file: fileName === undefined ? null : { name: fileName, url },
    };
    return JSON.stringify(change);
  });
}

/** Each version of an attachment is made from the one before. */
function withParents(versions: readonly FileVersion[]): Row[] {
  return versions.map((file, at) => {
    const before = versions[at - 1];
    const sizeBefore = file.version === 1 ? 0 : before?.size;
    const sizeChange = sizeBefore === undefined ? null : file.size - sizeBefore;
    return { ...file, commit: null, parents: before ? [before.version] : [], sizeChange };
  });
}
