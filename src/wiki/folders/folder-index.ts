import type { LinkOrder, Settings } from '../../config/settings.ts';
import type { PlainFile } from '../../repository/types.ts';
import { once } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import type { Destination } from '../destinations.ts';
import type { PageIndex } from '../page-index.ts';
import type { PageSummary } from '../summary.ts';
import type { FileRef, Located, PageRef, Placement, PublishedFile } from '../view.ts';
import type { Wiki } from '../wiki.ts';
import { Locator, pathOf } from './locator.ts';
import { Placements } from './placements.ts';
import { PlainFiles } from './plain-files.ts';
import { isWrittenForJspwiki, type Lookups, leadsSomewhere, ReferenceReader } from './references.ts';

/** Answers for the `folders` layout. It follows the links of all pages to learn which plain files are published. */
export class FolderIndex {
  readonly #index: PageIndex;
  readonly #summaries: ReadonlyMap<string, PageSummary>;
  readonly #settings: Settings;
  readonly #files: PlainFiles;
  readonly #locator: Locator;
  /** What links would lead to if every plain file that may be published were. */
  readonly #lookups: Lookups;
  readonly #placements = once(() => new Placements(this.#pages(), this.#settings));
  readonly #published = once(() => {
    const pages = this.#files.isEmpty ? [] : this.#pages();
    return this.#files.publish(new Set(pages.flatMap((page) => this.#filesUsedBy(page))));
  });
  readonly #habit = once(() => this.#pages().reduce((sum, page) => sum + this.#habitOf(page), 0));

  constructor(
    summaries: ReadonlyMap<string, PageSummary>,
    files: readonly PlainFile[],
    wiki: Pick<Wiki, 'index' | 'resolve' | 'attachment' | 'attachments'>,
    settings: Settings,
  ) {
    this.#index = wiki.index;
    this.#summaries = summaries;
    this.#settings = settings;
    this.#files = new PlainFiles(files, wiki.index.withheld, settings);
    this.#locator = new Locator(wiki.index, summaries, this.#files, settings.markup.encoding);
    this.#lookups = {
      locate: (folder, path) => this.#locator.locate(folder, path),
      locateMoved: () => undefined,
      linkOrder: () => this.linkOrder(),
      resolve: (name) => wiki.resolve(name),
      file: (path) => wiki.attachment(path),
      attachments: (name) => wiki.attachments(name),
    };
  }

  locate(folder: string, path: string): Located | undefined {
    const found = this.#locator.locate(folder, path);
    if (!found || 'page' in found) return found;
    const file = this.publishedFile(pathOf(found.file));
    return file && { ...found, file };
  }

  /** A page, by a path that is written at the top of the wiki. */
  page(path: string): PageRef | undefined {
    const found = this.#locator.locate('', path);
    return found && 'page' in found ? found.page : undefined;
  }

  locateMoved(folder: string, path: string): Located | undefined {
    return this.#locator.locateMoved(folder, path);
  }

  linkOrder(): LinkOrder {
    return this.#settings.links.order ?? (this.#habit() < 0 ? 'label-first' : 'target-first');
  }

  placement(name: string): Placement {
    return this.#placements().of(name, this.#index.pages.has(name) ? this.#summaries.get(name) : undefined);
  }

  destinationsOf(page: PageSummary): Destination[] {
    const reader = this.#readerFor(page);
    return (page.inFolders?.references ?? []).flatMap((reference) => {
      const { destination } = reader.follow(reference);
      return destination.kind === 'missing' && page.kindLinks?.includes(reference.target) ? [] : destination;
    });
  }

  publishedFiles(): PublishedFile[] {
    return [...this.#published().values()];
  }

  publishedFile(path: string): FileRef | undefined {
    const file = this.#published().get(path);
    return file && { page: file.page, name: file.name, url: file.url };
  }

  /** Whether an edit leaves alone which files are published, and how the other pages' links are read. */
  isUnaffected(before: PageSummary, after: PageSummary): boolean {
    const effect = (page: PageSummary): string => JSON.stringify([this.#filesUsedBy(page), this.#habitOf(page)]);
    return !this.#index.pages.has(after.name) || effect(before) === effect(after);
  }

  problems(): Problem[] {
    return this.#files.problems(this.#published());
  }

  #pages(): PageSummary[] {
    return Array.from(this.#index.pages.keys(), (name) => this.#summaries.get(name) as PageSummary);
  }

  #readerFor(page: PageSummary): ReferenceReader {
    const isJspwiki = isWrittenForJspwiki(page.file, this.#settings);
    const origin = { page: page.name, folders: [this.placement(page.name).folder], isJspwiki, isOld: false };
    return new ReferenceReader(origin, this.#lookups, this.#settings);
  }

  #filesUsedBy(page: PageSummary): string[] {
    return this.destinationsOf(page).flatMap((destination) =>
      destination.kind === 'file' ? pathOf(destination.file) : [],
    );
  }

  /** How many more of the page's `[[a|b]]` links clearly put the target first than the label. */
  #habitOf(page: PageSummary): number {
    const reader = this.#readerFor(page);
    const leads = (side: string): number => Number(leadsSomewhere(reader.destinationOf(side, true)));
    let habit = 0;
    for (const { target, otherSide } of page.inFolders?.references ?? []) {
      if (otherSide !== undefined) habit += leads(target) - leads(otherSide);
    }
    return habit;
  }
}
