import { posix } from 'node:path';
import type { LinkOrder, Settings } from '../../config/settings.ts';
import {
  folderOf,
  folderPageRank,
  inFolder,
  pageNameOf,
  readablePath,
  withoutEnding,
} from '../../repository/layouts/folders/file-names.ts';
import type { PlainFile } from '../../repository/types.ts';
import { once, remember } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import type { Destination } from '../destinations.ts';
import type { PageIndex } from '../page-index.ts';
import type { PageSummary } from '../summary.ts';
import type { FileRef, Located, PageRef, Placement, PublishedFile } from '../view.ts';
import type { Wiki } from '../wiki.ts';
import { type PathEntry, PathTable } from './path-table.ts';
import { PlainFiles } from './plain-files.ts';
import { isWrittenForJspwiki, type Lookups, leadsSomewhere, ReferenceReader } from './references.ts';
import { pageTitle } from './titles.ts';

const MENU_FILE = /(?:^|\/)_(sidebar|header|footer)\.[^./]+$/i;

/** The published pages and plain files of the `folders` layout, by their paths. */
export class FolderIndex {
  readonly #index: PageIndex;
  readonly #summaries: ReadonlyMap<string, PageSummary>;
  readonly #settings: Settings;
  readonly #files: PlainFiles;
  /** What links would lead to if every plain file that may be published were. */
  readonly #lookups: Lookups;
  readonly #found = new Map<string, Located | undefined>();
  readonly #table = once(() => new PathTable<PageRef | FileRef>([...this.#pageEntries(), ...this.#files.entries()]));
  readonly #movedTable = once(() => new PathTable(this.#movedEntries()));
  readonly #hyphensAreSpaces = once(() => !this.#pages().some(({ file }) => posix.basename(file).includes(' ')));
  readonly #menus = once(() => this.#findMenus());
  readonly #published = once(() =>
    this.#files.publish(new Set(this.#pages().flatMap((page) => this.#filesUsedBy(page)))),
  );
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
    this.#lookups = {
      locate: (request) => this.#locate(request),
      locateMoved: () => undefined,
      linkOrder: () => this.linkOrder(),
      resolve: (name) => wiki.resolve(name),
      file: (path) => wiki.attachment(path),
      attachments: (name) => wiki.attachments(name),
    };
  }

  locate(request: string): Located | undefined {
    const found = this.#locate(request);
    if (!found || 'page' in found) return found;
    const file = this.publishedFile(pathOf(found.file));
    return file && { ...found, file };
  }

  /** A page, by a path that is written at the top of the wiki. */
  page(path: string): PageRef | undefined {
    const found = this.#locate(`\n${path}`);
    return found && 'page' in found ? found.page : undefined;
  }

  locateMoved(request: string): Located | undefined {
    const [folder = '', path = ''] = request.split('\n');
    const [page] = this.#movedTable().find(path, folder);
    return page && { page, rivals: [] };
  }

  linkOrder(): LinkOrder {
    return this.#settings.links.order ?? (this.#habit() < 0 ? 'label-first' : 'target-first');
  }

  /** A name that is no page's, such as the empty one, is placed at the top. */
  placement(name: string): Placement {
    const page = this.#index.pages.has(name) ? this.#summaries.get(name) : undefined;
    const folder = page ? this.#folderOf(page) : '';
    return {
      title: page ? pageTitle(page, this.#hyphensAreSpaces()) : name,
      file: page?.file ?? null,
      folder,
      order: page?.inFolders?.order ?? null,
      isMenu: MENU_FILE.test(page?.file ?? ''),
      redirects: page?.inFolders?.redirects ?? [],
      sidebar: this.#nearestMenu('sidebar', folder),
      header: this.#nearestMenu('header', folder),
      footer: this.#nearestMenu('footer', folder),
    };
  }

  destinationsOf(page: PageSummary): Destination[] {
    const reader = this.#readerFor(page);
    return (page.inFolders?.references ?? []).flatMap((reference) => {
      const { destination } = reader.follow(reference);
      return destination.kind === 'missing' && page.kindLinks?.includes(reference.target) ? [] : destination;
    });
  }

  publishedFiles(): PublishedFile[] {
    return this.#files.isEmpty ? [] : [...this.#published().values()];
  }

  publishedFile(path: string): FileRef | undefined {
    const file = this.#files.isEmpty ? undefined : this.#published().get(path);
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

  #folderOf({ file }: PageSummary): string {
    return readablePath(folderOf(file), this.#settings.markup.encoding);
  }

  #locate(request: string): Located | undefined {
    return remember(this.#found, request, () => {
      const [folder = '', path = ''] = request.normalize('NFC').split('\n');
      const front = this.#index.frontPage;
      if (front && /^(?:\.?\/)?$/.test(posix.join(path.startsWith('/') ? '' : folder, path, '/')))
        return { page: front, rivals: [] };
      const find = (path: string): (PageRef | FileRef)[] => this.#table().find(path, folder);
      // `guide/` is the folder's own page if it has one, and `.` or `..` always names a folder.
      const asFolder = /(?:^|\/)\.{0,2}$/.test(path) ? find(`${path}/`) : [];
      const [best = this.#index.resolveAlias(path), ...others] =
        asFolder.length > 0 ? asFolder : find(path.replace(/\/$/, ''));
      if (!best) return undefined;
      if (!('slug' in best)) return { file: best, rivals: others.map(pathOf) };
      return { page: best, rivals: others.filter((other) => 'slug' in other).map(pathOf) };
    });
  }

  #pageEntries(): PathEntry<PageRef>[] {
    const stored = [...this.#index.pages.keys(), ...this.#index.aliases.keys()];
    return stored.flatMap((name) => {
      const [summary, target] = [this.#summaries.get(name), this.#index.named(name)];
      return summary && target ? this.#entriesOf(summary.file, name, target) : [];
    });
  }

  #movedEntries(): PathEntry<PageRef>[] {
    const { encoding } = this.#settings.markup;
    return this.#pages().flatMap(({ name, formerFiles = [] }) =>
      formerFiles.flatMap((file) =>
        this.#entriesOf(file, pageNameOf(file, encoding), this.#index.named(name) as PageRef),
      ),
    );
  }

  #entriesOf(file: string, name: string, target: PageRef): PathEntry<PageRef>[] {
    const path = readablePath(file, this.#settings.markup.encoding);
    const asFolder = folderPageRank(file) > 0 && folderOf(path) === name ? [`${name}/`] : [];
    // A page has its ending in its name if another page has the name without.
    const paths = name === path ? [path] : [name, path, withoutEnding(path), ...asFolder];
    return Array.from(new Set(paths), (path) => ({ path, target }));
  }

  #findMenus(): Map<string, string> {
    const menus = new Map<string, string>();
    for (const page of this.#pages()) {
      const kind = MENU_FILE.exec(page.file)?.[1]?.toLowerCase();
      if (kind) remember(menus, inFolder(this.#folderOf(page), kind), () => page.name);
    }
    return menus;
  }

  #nearestMenu(kind: string, folder: string): string | null {
    return (
      this.#menus().get(inFolder(folder, kind)) ?? (folder === '' ? null : this.#nearestMenu(kind, folderOf(folder)))
    );
  }

  #readerFor(page: PageSummary): ReferenceReader {
    const isJspwiki = isWrittenForJspwiki(page.file, this.#settings);
    const origin = { page: page.name, folders: [this.#folderOf(page)], isJspwiki, isOld: false };
    return new ReferenceReader(origin, this.#lookups, this.#settings);
  }

  #filesUsedBy(page: PageSummary): string[] {
    if (this.#files.isEmpty) return [];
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

function pathOf(target: PageRef | FileRef): string {
  return 'slug' in target ? target.name : inFolder(target.page, target.name);
}
