import type { CommitCopy } from '../../repository/history/commit-copy.ts';
import { findRenames } from '../../repository/history/renames.ts';
import { readText, type TextStore } from '../../repository/texts.ts';
import { compareText } from '../../support/collections.ts';
import { ignore } from '../../support/problems.ts';
import type { PageSummary } from '../../wiki/summary.ts';

/** Every stored page of one side of a review, withheld or not, and where their texts are. */
export interface StoredPages {
  readonly summaries: readonly PageSummary[];
  readonly store: TextStore;
}

/** Finds out what became of each page: it is today's page with the same file or name, or else one that git sees as renamed. */
export class PagePairing {
  readonly #before: StoredPages;
  readonly #copy: CommitCopy;
  /** Git is asked again only when a page that is in question has changed. */
  #renames: { readonly key: string; readonly places: readonly [number, number][] } | undefined;

  constructor(before: StoredPages, copy: CommitCopy) {
    this.#before = before;
    this.#copy = copy;
  }

  /** Today's page for each earlier one that still has one, by its earlier name. */
  pair(after: StoredPages): Map<string, PageSummary> {
    const successors = new Map<string, PageSummary>();
    const unpaired = new Set(after.summaries);
    const left = (): PageSummary[] => this.#before.summaries.filter(({ name }) => !successors.has(name));
    const join = (earlier: PageSummary | undefined, later: PageSummary | undefined): void => {
      if (earlier && later && unpaired.delete(later)) successors.set(earlier.name, later);
    };
    for (const key of ['file', 'name'] as const) {
      const byKey = new Map(Array.from(unpaired, (page) => [page[key], page]));
      for (const page of left()) join(page, byKey.get(page[key]));
    }
    const [gone, come] = [byFile(left()), byFile(unpaired)];
    for (const [from, to] of this.#findRenames(gone, come, after.store)) join(gone[from], come[to]);
    return successors;
  }

  #findRenames(gone: PageSummary[], come: PageSummary[], store: TextStore): readonly [number, number][] {
    if (gone.length === 0 || come.length === 0) return [];
    const key = JSON.stringify([gone, come].map((pages) => pages.map(({ file, hash }) => [file, hash])));
    if (this.#renames?.key !== key) {
      this.#renames = { key, places: findRenames(this.#copy, textsOf(gone, this.#before.store), textsOf(come, store)) };
    }
    return this.#renames.places;
  }
}

/** The order decides between texts that are equally alike, so it must not depend on which thread scanned first. */
function byFile(pages: Iterable<PageSummary>): PageSummary[] {
  return [...pages].sort((a, b) => compareText(a.file, b.file));
}

function textsOf(pages: readonly PageSummary[], store: TextStore): string[] {
  return pages.map((page) => readText(store, page, ignore) ?? '');
}
