import type { Settings } from '../../config/settings.ts';
import { append } from '../../support/collections.ts';
import { type Report, WikigenError, warning } from '../../support/problems.ts';
import { SHALLOW_CLONE } from '../dates.ts';
import { Folder } from '../folder.ts';
import { entriesOfPage, type Layout } from '../layouts/layout.ts';
import { readPins } from '../pinned-dates.ts';
import type { TextStore } from '../texts.ts';
import type { LastCommit, PageLocation, Pin } from '../types.ts';
import { copyTimesOf, samplePages, sidecarsOf } from './folder-copies.ts';
import { Checkout, GitFailed } from './git.ts';
import { GitHistory } from './git-history.ts';
import { fetchMissingTrees } from './partial-clone.ts';

interface Tracked {
  readonly checkout: Checkout;
  /** The files that git knows, by the entry that they are or lie in. */
  readonly files: Map<string, [string, LastCommit][]>;
}

/** What git, the pinned dates file and the folder as a whole say about the pages. Each is read once for the whole wiki. */
export class Evidence {
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #store: TextStore;
  #pins = new Map<string, Pin[]>();
  #tracked: Tracked[] | 'unknown' = [];
  #history: GitHistory | undefined;
  #sample: PageLocation[] = [];
  #copyTimes: number[] = [];

  constructor(settings: Settings, layout: Layout, store: TextStore) {
    this.#settings = settings;
    this.#layout = layout;
    this.#store = store;
  }

  read(pages: Iterable<PageLocation>, report: Report): void {
    this.#pins = readPins(new Folder(this.#store.wiki, report), report);
    this.#askGit(report);
    this.#sample = samplePages(pages);
    this.#findCopies();
  }

  /** Takes in the edits to these files, and tells which pages' evidence may have changed. */
  refresh(files: readonly string[]): 'their-pages' | 'all-pages' {
    if (this.#tracked !== 'unknown') for (const { checkout } of this.#tracked) checkout.refresh(files);
    const edited = new Set(files.map(this.#layout.entryOf));
    const before = this.#copyTimes.join();
    const isEdited = (sidecar: string): boolean => edited.has(this.#layout.entryOf(sidecar));
    if (this.#sample.flatMap(sidecarsOf).some(isEdited)) this.#findCopies();
    return this.#copyTimes.join() === before ? 'their-pages' : 'all-pages';
  }

  get isEmpty(): boolean {
    const isInGit = this.#tracked === 'unknown' || this.#tracked.length > 0;
    return !isInGit && this.#pins.size === 0 && this.#copyTimes.length === 0;
  }

  /** The wiki folder's checkout as of the last listing, if git knows any of its files. */
  get checkout(): Checkout | undefined {
    const tracked = this.#tracked === 'unknown' ? [] : this.#tracked;
    return tracked.find(({ checkout }) => checkout.folder === this.#store.wiki)?.checkout;
  }

  addTo(location: PageLocation): PageLocation {
    const { name, file, archive } = location;
    const commits = this.#history?.commitsOf(file, [...sidecarsOf(location), ...(archive ? [archive] : [])]);
    const firstName = commits?.[0] ? this.#layout.pageNameOf(commits[0].file, this.#store.encoding) : name;
    const inherited = firstName === name ? undefined : this.#pins.get(firstName);
    return {
      ...location,
      pins: inherited ? [...(this.#pins.get(name) ?? []), ...inherited] : this.#pins.get(name),
      lastCommits: this.#lastCommits(location),
      copyTimes: this.#copyTimes.length > 0 ? this.#copyTimes : undefined,
      commits,
      textsAbove: this.#history?.textsAbove(file),
    };
  }

  #findCopies(): void {
    const sample = this.#sample.map((page) => ({ ...page, lastCommits: this.#lastCommits(page) }));
    this.#copyTimes = copyTimesOf(sample, this.#settings);
  }

  #askGit(report: Report): void {
    const { paths, history } = this.#settings;
    const before = this.#tracked === 'unknown' ? [] : this.#tracked;
    try {
      const folders = [...new Set([paths.wiki, paths.attachments])];
      this.#tracked = folders.flatMap((folder) => track(folder, this.#layout, before) ?? []);
      const { checkout } = this;
      if (history === 'git') this.#readHistory(checkout, checkout === before[0]?.checkout, report);
    } catch (thrown) {
      if (!(thrown instanceof GitFailed)) throw thrown;
      if (history === 'git')
        throw new WikigenError('git-failed', paths.wiki, `--history git cannot read the commits. ${thrown.message}`);
      this.#tracked = 'unknown';
      const effect = "File times may be the checkout's, so none is used as a date.";
      report(warning('git-failed', null, `${effect} ${thrown.message}`));
    }
  }

  #readHistory(checkout: Checkout | undefined, isKnown: boolean, report: Report): void {
    if (!checkout || !this.#store.blobs) {
      const message =
        '--history git needs this folder to be in a git checkout with a commit. Commit it, or drop the option.';
      throw new WikigenError('git-failed', this.#store.wiki, message);
    }
    if (checkout.isShallow) report(SHALLOW_CLONE);
    if (!isKnown)
      this.#history = checkout.isShallow
        ? undefined
        : new GitHistory(checkout, this.#layout, this.#store.encoding, this.#store.blobs);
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

/** Reads the log again only if there are new commits. */
function track(folder: string, layout: Layout, before: readonly Tracked[]): Tracked | undefined {
  const checkout = Checkout.of(folder);
  if (!checkout) return undefined;
  let tracked = before.find((known) => known.checkout.folder === folder && known.checkout.state === checkout.state);
  if (!tracked) {
    tracked = { checkout, files: new Map() };
    fetchMissingTrees(checkout);
    for (const [file, commit] of checkout.lastCommits()) append(tracked.files, layout.entryOf(file), [file, commit]);
  }
  if (tracked.files.size === 0) return undefined;
  tracked.checkout.refresh();
  return tracked;
}
