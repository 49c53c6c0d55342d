import { linksIn, plainPath } from '../../config/navigation.ts';
import type { LinkOrder, Settings } from '../../config/settings.ts';
import type { PlainFile } from '../../repository/types.ts';
import { once } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import type { Destination } from '../destinations.ts';
import { leadsSomewhere } from '../destinations.ts';
import type { LinkFollower, Lookups } from '../naming/naming.ts';
import { namingOf } from '../naming/namings.ts';
import type { PageIndex } from '../page-index.ts';
import type { PageSummary } from '../summary.ts';
import type { FileRef, Located, Placement, PublishedFile } from '../view.ts';
import { Locator, pathOf } from './locator.ts';
import { Placements } from './placements.ts';
import { PlainFiles } from './plain-files.ts';

/** Answers the questions about paths. It follows the links of all pages to learn which plain files are published. */
export class FolderIndex {
  readonly #index: PageIndex;
  readonly #summaries: ReadonlyMap<string, PageSummary>;
  readonly #settings: Settings;
  readonly #files: PlainFiles;
  readonly #locator: Locator;
  /** What links would lead to if every plain file that may be published were. */
  readonly lookups: Lookups;
  readonly #placements = once(() => new Placements(this.#pages(), this.#settings));
  readonly #published = once(() =>
    this.#files.publish(
      new Set([...this.#filesInMenu(), ...this.#pages().flatMap((page) => this.#filesUsedBy(page))]),
      this.#index.isTaken,
    ),
  );
  readonly #habit = once(() => this.#pages().reduce((sum, page) => sum + this.#habitOf(page), 0));

  constructor(
    summaries: ReadonlyMap<string, PageSummary>,
    files: readonly PlainFile[],
    index: PageIndex,
    wiki: Pick<Lookups, 'resolve' | 'file' | 'attachments'>,
    settings: Settings,
  ) {
    this.#index = index;
    this.#summaries = summaries;
    this.#settings = settings;
    this.#files = new PlainFiles(files, index.withheld, settings);
    this.#locator = new Locator(index, summaries, this.#files, settings);
    this.lookups = {
      locate: (folder, path) => this.#locator.locate(folder, path),
      locateMoved: () => undefined,
      linkOrder: () => this.linkOrder(),
      named: (name) => index.named(name),
      ...wiki,
    };
  }

  locate(folder: string, path: string): Located | undefined {
    const found = this.#locator.locate(folder, path);
    if (!found || 'page' in found) return found;
    const file = this.publishedFile(pathOf(found.file));
    return file && { ...found, file };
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
    const follow = this.#followerFor(page);
    return (page.inFolders?.references ?? page.links.map((target) => ({ target }))).flatMap((reference) => {
      const { destination } = follow(reference);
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
    const included = new Set(this.#pages().flatMap(({ includes }) => includes?.files ?? []));
    return this.#files.problems(this.#published(), included);
  }

  #pages(): PageSummary[] {
    return Array.from(this.#index.pages.keys(), (name) => this.#summaries.get(name) as PageSummary);
  }

  #followerFor({ name, file }: PageSummary): LinkFollower {
    return namingOf(this.#settings).follower({ page: name, files: [file] }, this.lookups, this.#settings);
  }

  #filesInMenu(): string[] {
    return linksIn(this.#settings.site.nav?.items ?? []).map(({ target }) => plainPath(target.replace(/#.*/, '')));
  }

  #filesUsedBy(page: PageSummary): string[] {
    if (this.#files.isEmpty) return [];
    const image = page.inFolders?.image;
    // The image of a page's previews is no link, so nothing else needs to know if it is missing.
    const ofPreviews = image ? [this.#followerFor(page)({ target: image }).destination] : [];
    return [...this.destinationsOf(page), ...ofPreviews].flatMap((destination) =>
      destination.kind === 'file' ? pathOf(destination.file) : [],
    );
  }

  /** How many more of the page's `[[a|b]]` links clearly put the target first than the label. */
  #habitOf(page: PageSummary): number {
    const follow = this.#followerFor(page);
    const leads = (target: string): number => Number(leadsSomewhere(follow({ target, wikiLink: true }).destination));
    let habit = 0;
    for (const { target, otherSide } of page.inFolders?.references ?? []) {
      if (otherSide !== undefined) habit += leads(target) - leads(otherSide);
    }
    return habit;
  }
}
