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

/** The same without the names of its fields, which would be half of its size. */
export type ChangeLine = [
  version: number,
  author: string | null,
  date: number | null,
  note: string | null,
  previous: number | null,
  sizeChange: number | null,
  isLatest: boolean,
  file: SavedChange['file'],
];

/** What a page's task leaves behind, so that the lists of changes need not read old versions again. */
export interface PageChanges {
  readonly name: string;
  readonly slug: Slug;
  readonly isAlias: boolean;
  /** A `ChangeLine` in JSON for each change. One string is much cheaper to cache and to send between threads than objects. */
  readonly lines: string;
}

/** These come from the published page, so they hold nothing that is withheld or should be masked. */
export function changesOf({ name, slug, versions, attachments }: PublishedPage, isAlias: boolean): PageChanges {
  const describe = (all: readonly (Revision & { size: number; url: string })[], fileName?: string): string[] =>
    all.map(({ version, author, date, note, size, url }, at) => {
      const before = all[at - 1];
      const sizeBefore = version === 1 ? 0 : before?.size;
      const sizeChange = sizeBefore === undefined ? null : size - sizeBefore;
      const file = fileName === undefined ? null : { name: fileName, url };
      const isLatest = at === all.length - 1;
      return JSON.stringify([
        version,
        author,
        date,
        note,
        before?.version ?? null,
        sizeChange,
        isLatest,
        file,
      ] satisfies ChangeLine);
    });
  const ofFiles = attachments.models.flatMap((file) => describe(file.versions, file.name));
  return { name, slug, isAlias, lines: [...describe(versions.map(({ row }) => row)), ...ofFiles].join('\n') };
}
