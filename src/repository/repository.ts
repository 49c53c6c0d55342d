import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Settings } from '../config/settings.ts';
import { once } from '../support/collections.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { note, type Problem, type Report, WikigenError } from '../support/problems.ts';
import { Evidence } from './history/evidence.ts';
import type { Checkout } from './history/git.ts';
import type { LogCache } from './history/tracked-folder.ts';
import { findOtherPages } from './layouts/choose.ts';
import type { Layout, Role } from './layouts/layout.ts';
import { layoutOf } from './layouts/layouts.ts';
import { PulledFolders } from './pulled-folders.ts';
import { readReleases } from './releases/read.ts';
import type { StoredReleases } from './releases/types.ts';
import type { TextStore } from './texts.ts';
import type { PageLocation, PlainFile } from './types.ts';

/** A wiki on disk, as a whole: which pages there are, and what git and the pinned dates say about each. */
export class Repository {
  readonly store: TextStore;
  readonly layout: Layout;
  /** Of the last listing. */
  problems: Problem[] = [];
  files: readonly PlainFile[] = [];
  /** Null unless the settings name any. */
  releases: StoredReleases | null = null;
  /** Without one, the first listing reads git's whole log. */
  logCache: LogCache | null = null;
  readonly #settings: Settings;
  readonly #evidence: Evidence;
  /** In a JSPWiki folder, the files that only the `folders` layout would publish as pages. */
  otherPages: () => readonly string[] = () => [];
  #pages: ReadonlyMap<string, PageLocation> = new Map();
  #roles: ReadonlyMap<string, Role> = new Map();

  constructor(settings: Settings) {
    const blobs = settings.history === 'git' ? mkdtempSync(join(tmpdir(), 'wikigen-')) : null;
    this.store = { wiki: settings.paths.wiki, encoding: settings.markup.encoding, blobs };
    this.layout = layoutOf(settings);
    this.#settings = settings;
    this.#evidence = new Evidence(settings, this.layout, this.store);
  }

  /** Every page, by name. Commands that copy or date a whole repository pass `everything`, to pass over pull's record. */
  async list(scope?: 'everything'): Promise<Map<string, PageLocation>> {
    const { wiki } = this.store;
    if (!statIfPresent(wiki)?.isDirectory()) {
      const message = 'There is no such folder. Name the one that holds the pages, or start one with `wikigen init`.';
      throw new WikigenError('no-wiki', wiki, message);
    }
    this.problems = [];
    const report: Report = (problem) => this.problems.push(problem);
    const { pages, files = [], roles } = this.layout.list(this.#settings, report);
    this.#roles = roles;
    this.otherPages = once(() => findOtherPages({ pages, roles }, this.#settings));
    if (scope !== 'everything') new PulledFolders(wiki, report).addFindingsTo(pages);
    this.files = files;
    this.#pages = pages;
    await this.#evidence.read([...pages.values()], this.logCache, report);
    if (!this.layout.keepsVersions && this.#settings.history === 'sidecars' && this.checkout) {
      const message =
        'Its commits are not published. To show them as versions, add --history git, unless they hold secrets.';
      report(note('git-history', '.', message));
    }
    if (!this.#evidence.isEmpty) for (const [name, location] of pages) pages.set(name, this.#evidence.addTo(location));
    const tracked = this.#evidence.wikiFolder;
    if (tracked && this.store.blobs && this.#settings.releases.length > 0)
      this.releases = await readReleases(tracked, [...pages.values()], this.#settings, this.store.blobs, report);
    return pages;
  }

  /** The pages of the latest listing, which are known while that still waits for git. */
  get foundPages(): Iterable<Pick<PageLocation, 'name' | 'file'>> {
    return this.#pages.values();
  }

  /** Known much sooner than the listing. */
  roughPageCount(): number {
    try {
      return this.layout.roughPageCount(this.store.wiki);
    } catch {
      // The listing explains what is wrong with the folder.
      return 0;
    }
  }

  /** Brings some pages' locations up to date after the given files of theirs were edited. It may add other pages. */
  refresh(locations: readonly PageLocation[], files: readonly string[]): PageLocation[] {
    const affected = this.#evidence.refresh(files) === 'all-pages' ? [...this.#pages.values()] : locations;
    return affected.map((location) => this.#evidence.addTo(location));
  }

  /** Whether the last listing took note of an entry, so that its removal calls for a new one. */
  hadEntry(entry: string): boolean {
    const kind = this.#roles.get(entry)?.kind;
    return (kind !== undefined && kind !== 'ignored') || this.problems.some(({ file }) => file === entry);
  }

  /** The wiki folder's checkout as of the last listing, if git knows any of its files. */
  get checkout(): Checkout | undefined {
    return this.#evidence.checkout;
  }

  close(): void {
    if (this.store.blobs) rmSync(this.store.blobs, { recursive: true, force: true });
  }
}
