import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Settings } from '../config/settings.ts';
import { append } from '../support/collections.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { lazyPackage } from '../support/lazy.ts';
import { type Problem, type Report, WikigenError, warning } from '../support/problems.ts';
import { entryOf, HISTORY_FOLDER, HISTORY_SIDECAR, PAGE_FILE, PINNED_DATES_FILE, pageNameOf } from './file-names.ts';
import { Folder } from './folder.ts';
import { Checkout, GitFailed } from './git.ts';
import { GitHistory } from './git-history.ts';
import { listPages } from './listing.ts';
import { readPins } from './pinned-dates.ts';
import type { TextStore } from './texts.ts';
import type { LastCommit, PageLocation, Pin } from './types.ts';

const glob = lazyPackage<typeof import('fast-glob')>('fast-glob');

interface Tracked {
  readonly checkout: Checkout;
  /** The files that git knows, by the entry that they are or lie in. */
  readonly files: Map<string, [string, LastCommit][]>;
}

export function entriesOfPage({
  file,
  shadowed = [],
  sidecar,
  historyFolder,
  attachmentFolder,
}: PageLocation): string[] {
  return [file, ...shadowed, sidecar, historyFolder, attachmentFolder].filter((entry) => entry !== undefined);
}

/** A wiki on disk, as a whole: which pages there are, and what git and the pinned dates say about each. */
export class Repository {
  readonly store: TextStore;
  /** Of the last listing. */
  problems: Problem[] = [];
  readonly #settings: Settings;
  #pins = new Map<string, Pin[]>();
  #tracked: Tracked[] | 'unknown' = [];
  #history: GitHistory | undefined;

  constructor(settings: Settings) {
    const blobs = settings.history === 'git' ? join(mkdtempSync(join(tmpdir(), 'wikigen-')), 'blobs') : null;
    this.store = { wiki: settings.paths.wiki, encoding: settings.markup.encoding, blobs };
    this.#settings = settings;
  }

  /** Every page, by name. */
  list(): Map<string, PageLocation> {
    const { wiki } = this.#settings.paths;
    if (!statIfPresent(wiki)?.isDirectory()) {
      const message =
        'There is no such folder. Name the one that holds the .txt pages, or start one with `wikigen init`.';
      throw new WikigenError('no-wiki', wiki, message);
    }
    this.problems = [];
    const report: Report = (problem) => this.problems.push(problem);
    const { pages, otherFolders } = listPages(this.#settings, report);
    const withPages = otherFolders.sort().filter((folder) => holdsPages(join(wiki, folder)));
    if (pages.size === 0) throw this.#emptyWiki(withPages);
    for (const folder of withPages) {
      const message = 'Its pages are not published, as a wiki is one flat folder. Move them up, or build this folder.';
      report(warning('sub-folder', folder, message));
    }
    this.#pins = readPins(new Folder(wiki, report), report);
    this.#askGit(report);
    if (this.#pins.size === 0 && this.#tracked !== 'unknown' && this.#tracked.length === 0) return pages;
    for (const [name, location] of pages) pages.set(name, this.#withEvidence(location));
    return pages;
  }

  /** Known much sooner than the listing. */
  roughPageCount(): number {
    try {
      return readdirSync(this.#settings.paths.wiki).filter((name) => PAGE_FILE.test(name)).length;
    } catch {
      return 0;
    }
  }

  /** Brings some pages' locations up to date after the given files of theirs were edited. */
  refresh(locations: readonly PageLocation[], files: readonly string[]): PageLocation[] {
    if (this.#tracked !== 'unknown') for (const { checkout } of this.#tracked) checkout.refresh(files);
    return locations.map((location) => this.#withEvidence(location));
  }

  /** Whether the last listing took note of an entry that is no part of any page. */
  hadEntry(entry: string): boolean {
    return entry === PINNED_DATES_FILE || entry === HISTORY_FOLDER || this.problems.some(({ file }) => file === entry);
  }

  /** The wiki folder's checkout as of the last listing, if git knows any of its files. */
  get checkout(): Checkout | undefined {
    const tracked = this.#tracked === 'unknown' ? [] : this.#tracked;
    return tracked.find(({ checkout }) => checkout.folder === this.store.wiki)?.checkout;
  }

  close(): void {
    if (this.store.blobs) rmSync(dirname(this.store.blobs), { recursive: true, force: true });
  }

  #emptyWiki(foldersWithPages: readonly string[]): WikigenError {
    const { wiki } = this.#settings.paths;
    const unreadable = this.problems.find(({ code }) => code === 'unreadable-file');
    const hint = foldersWithPages[0]
      ? `Its sub-folder "${foldersWithPages[0]}" does: build that one.`
      : this.problems.some(({ code }) => code === 'not-a-page')
        ? 'If its .md files are the pages, add --syntax markdown.'
        : 'Name the folder that does.';
    return new WikigenError('no-wiki', wiki, unreadable?.message ?? `This folder holds no .txt pages. ${hint}`);
  }

  #askGit(report: Report): void {
    const { paths, history } = this.#settings;
    const before = this.#tracked === 'unknown' ? [] : this.#tracked;
    try {
      const folders = [...new Set([paths.wiki, paths.attachments])];
      this.#tracked = folders.flatMap((folder) => track(folder, before) ?? []);
      const { checkout } = this;
      if (history === 'git') this.#readHistory(checkout, checkout === before[0]?.checkout, report);
    } catch (thrown) {
      if (!(thrown instanceof GitFailed)) throw thrown;
      const cause = `This is a git checkout, but git failed: ${thrown.message}.`;
      if (history === 'git')
        throw new WikigenError('git-failed', paths.wiki, `${cause} Mend that, or drop --history git.`);
      this.#tracked = 'unknown';
      report(warning('git-failed', null, `${cause} File times may be the checkout's, so none is used as a date.`));
    }
  }

  #readHistory(checkout: Checkout | undefined, isKnown: boolean, report: Report): void {
    if (!checkout || !this.store.blobs) {
      const message =
        '--history git needs this folder to be in a git checkout with a commit. Commit it, or drop the option.';
      throw new WikigenError('git-failed', this.store.wiki, message);
    }
    if (checkout.isShallow) {
      const remedy = 'Run `git fetch --unshallow`, or in GitHub Actions check out with `fetch-depth: 0`.';
      report(warning('shallow-clone', null, `The clone is shallow, so commits are not shown as versions. ${remedy}`));
    }
    if (!isKnown) this.#history = checkout.isShallow ? undefined : new GitHistory(checkout, this.store.blobs);
  }

  #withEvidence(location: PageLocation): PageLocation {
    const { name, file, sidecar, historyFolder } = location;
    const sidecars = [sidecar, historyFolder && `${historyFolder}/${HISTORY_SIDECAR}`].filter(
      (file) => file !== undefined,
    );
    const commits = this.#history?.commitsOf(file, sidecars);
    const firstName = commits?.[0] ? pageNameOf(commits[0].file, this.store.encoding) : name;
    const inherited = firstName === name ? undefined : this.#pins.get(firstName);
    return {
      ...location,
      pins: inherited ? [...(this.#pins.get(name) ?? []), ...inherited] : this.#pins.get(name),
      lastCommits: this.#lastCommits(location),
      commits,
    };
  }

  #lastCommits(location: PageLocation): PageLocation['lastCommits'] {
    if (this.#tracked === 'unknown') return 'unknown';
    const unmodified = this.#tracked.flatMap(({ checkout, files }) =>
      entriesOfPage(location).flatMap(
        (entry) => files.get(entry)?.filter(([file]) => !checkout.isModified(file)) ?? [],
      ),
    );
    return unmodified.length > 0 ? Object.fromEntries(unmodified) : undefined;
  }
}

function holdsPages(folder: string): boolean {
  const options = { cwd: folder, deep: 4, caseSensitiveMatch: false, followSymbolicLinks: false, suppressErrors: true };
  return glob().sync('**/*.txt', { ...options, ignore: ['**/*-att/**', '**/node_modules/**'] }).length > 0;
}

/** Reads the log again only if there is a new commit. */
function track(folder: string, before: readonly Tracked[]): Tracked | undefined {
  const checkout = Checkout.of(folder);
  if (!checkout) return undefined;
  let tracked = before.find((known) => known.checkout.folder === folder && known.checkout.head === checkout.head);
  if (!tracked) {
    tracked = { checkout, files: new Map() };
    for (const [file, commit] of checkout.lastCommits()) append(tracked.files, entryOf(file), [file, commit]);
  }
  if (tracked.files.size === 0) return undefined;
  tracked.checkout.refresh();
  return tracked;
}
