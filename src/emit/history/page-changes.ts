import type { Slug } from '../../wiki/urls.ts';
import type { Revision } from '../../wiki/view.ts';
import type { PublishedPage } from '../pages/published-page.ts';

/** One published version of a page or of an attachment. */
export interface SavedChange extends Revision {
  /** The published version before it. */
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
  /** One `SavedChange` in JSON on each line, so that the `ChangeLog` can tell by comparing text what is new. */
  readonly lines: string;
}

/** Lists a page's changes. They come from the published page, so they hold nothing that is withheld or should be masked. */
export function changesOf({ name, slug, versions, attachments }: PublishedPage, isAlias: boolean): PageChanges {
  const describe = (all: readonly (Revision & { size: number; url: string })[], fileName?: string): string[] =>
    all.map(({ version, author, date, note, size, url }, at) => {
      const before = all[at - 1];
      const sizeBefore = version === 1 ? 0 : before?.size;
      const sizeChange = sizeBefore === undefined ? null : size - sizeBefore;
      const change: SavedChange = {
        version,
        author,
        date,
        note,
        previous: before?.version ?? null,
        sizeChange,
        isLatest: at === all.length - 1,
        file: fileName === undefined ? null : { name: fileName, url },
      };
      return JSON.stringify(change);
    });
  const ofFiles = attachments.models.flatMap((file) => describe(file.versions, file.name));
  return { name, slug, isAlias, lines: [...describe(versions.map(({ row }) => row)), ...ofFiles].join('\n') };
}
