import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { enclosingNames } from '../../markup/names.ts';
import { type Report, WikigenError, warning } from '../../support/problems.ts';
import { SHALLOW_CLONE } from '../dates.ts';
import { Folder } from '../folder.ts';
import { entriesOfPage, type Layout } from '../layouts/layout.ts';
import { readPins } from '../pinned-dates.ts';
import type { TextStore } from '../texts.ts';
import type { PageLocation, Pin } from '../types.ts';
import { copyTimesOf, samplePages, sidecarsOf } from './folder-copies.ts';
import { Checkout, GitFailed } from './git.ts';
import { GitHistory } from './git-history.ts';
import { type LogCache, TrackedFolder, type TrackingOptions } from './tracked-folder.ts';

/** What git, the pinned dates file and the folder as a whole say about the pages. Each is read once for the whole wiki. */
export class Evidence {
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #store: TextStore;
  #pins = new Map<string, Pin[]>();
  /** A submodule comes after the checkout that it is in. */
  #tracked: TrackedFolder[] | 'unknown' = [];
  /** With `--history git`, for each checkout that has pages and is not shallow. */
  #histories = new Map<TrackedFolder, GitHistory>();
  #sample: PageLocation[] = [];
  #copyTimes: number[] = [];

  constructor(settings: Settings, layout: Layout, store: TextStore) {
    this.#settings = settings;
    this.#layout = layout;
    this.#store = store;
  }

  async read(pages: readonly PageLocation[], cache: LogCache | null, report: Report): Promise<void> {
    this.#pins = readPins(new Folder(this.#store.wiki, report), report);
    await this.#askGit(submodulesAmong(pages, this.#store.wiki), cache, report);
    this.#sample = samplePages(pages);
    this.#findCopies();
  }

  /** Takes in the edits to these files, and tells which pages' evidence may have changed. */
  refresh(files: readonly string[]): 'their-pages' | 'all-pages' {
    for (const tracked of this.#known) tracked.refresh(files);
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
    return this.wikiFolder?.checkout;
  }

  get wikiFolder(): TrackedFolder | undefined {
    return this.#known.find(({ checkout }) => checkout.folder === this.#store.wiki);
  }

  addTo(location: PageLocation): PageLocation {
    const { name, file, archive } = location;
    const commits = this.#historyAround(file)?.commitsOf(file, [
      ...sidecarsOf(location),
      ...(archive ? [archive] : []),
    ]);
    const firstName = commits?.[0] ? this.#layout.pageNameOf(commits[0].file, this.#store.encoding) : name;
    const inherited = firstName === name ? undefined : this.#pins.get(firstName);
    return {
      ...location,
      pins: inherited ? [...(this.#pins.get(name) ?? []), ...inherited] : this.#pins.get(name),
      lastCommits: this.#lastCommits(location),
      copyTimes: this.#copyTimes.length > 0 ? this.#copyTimes : undefined,
      commits,
    };
  }

  get #known(): readonly TrackedFolder[] {
    return this.#tracked === 'unknown' ? [] : this.#tracked;
  }

  #historyAround(path: string): GitHistory | undefined {
    return [...this.#histories].findLast(([{ mount }]) => path.startsWith(mount))?.[1];
  }

  #findCopies(): void {
    const sample = this.#sample.map((page) => ({ ...page, lastCommits: this.#lastCommits(page) }));
    this.#copyTimes = copyTimesOf(sample, this.#settings);
  }

  async #askGit(submodules: readonly string[], cache: LogCache | null, report: Report): Promise<void> {
    const { paths, history } = this.#settings;
    const options = { layout: this.#layout, cache, mount: '', comparesTexts: false };
    try {
      const withPages: TrackedFolder[] = [];
      for (const mount of ['', ...submodules]) {
        const folder = mount === '' ? paths.wiki : join(paths.wiki, mount);
        withPages.push(...(await this.#track(folder, { ...options, mount, comparesTexts: history === 'git' })));
      }
      this.#tracked = [
        ...withPages,
        ...(paths.attachments === paths.wiki ? [] : await this.#track(paths.attachments, options)),
      ];
      if (history === 'git') this.#readHistories(withPages, report);
    } catch (thrown) {
      if (!(thrown instanceof GitFailed)) throw thrown;
      if (history === 'git')
        throw new WikigenError('git-failed', paths.wiki, `--history git cannot read the commits. ${thrown.message}`);
      this.#tracked = 'unknown';
      const effect = "File times may be the checkout's, so none is used as a date.";
      report(warning('git-failed', null, `${effect} ${thrown.message}`));
    }
  }

  /** Nothing, unless git knows some of the folder's files. */
  async #track(folder: string, options: TrackingOptions): Promise<TrackedFolder[]> {
    const checkout = Checkout.of(folder);
    if (!checkout) return [];
    const earlier = this.#known.find((known) => known.checkout.folder === folder);
    const isCurrent = earlier?.checkout.head === checkout.head && earlier.checkout.logSettings === checkout.logSettings;
    const tracked = isCurrent ? earlier : await TrackedFolder.read(checkout, options, earlier);
    if (tracked.isEmpty) return [];
    tracked.refresh();
    return [tracked];
  }

  #readHistories(folders: readonly TrackedFolder[], report: Report): void {
    const { wiki, encoding, blobs } = this.#store;
    if (!this.checkout || !blobs) {
      const message =
        '--history git needs this folder to be in a git checkout with a commit. Commit it, or drop the option.';
      throw new WikigenError('git-failed', wiki, message);
    }
    const isUnchanged =
      folders.length === this.#histories.size && folders.every((tracked) => this.#histories.has(tracked));
    if (isUnchanged) return;
    this.#histories = new Map();
    const shallow = folders.filter(({ checkout }) => checkout.isShallow);
    for (const { mount } of shallow) report({ ...SHALLOW_CLONE, file: mount === '' ? null : mount.slice(0, -1) });
    for (const tracked of folders) {
      // Without the past of the checkout around it, nothing tells when a submodule's folder was closed.
      if (shallow.some(({ mount }) => tracked.mount.startsWith(mount))) continue;
      this.#histories.set(tracked, new GitHistory(tracked, encoding, this.#historyAround(tracked.mount)));
    }
    for (const history of this.#histories.values()) history.offerTexts(blobs);
  }

  #lastCommits(location: PageLocation): PageLocation['lastCommits'] {
    if (this.#tracked === 'unknown') return 'unknown';
    const unmodified = this.#tracked.flatMap((tracked) =>
      entriesOfPage(location).flatMap((entry) => tracked.lastCommits(entry)),
    );
    return unmodified.length > 0 ? Object.fromEntries(unmodified) : undefined;
  }
}

/** The folders with pages that are checkouts of their own, each with a final slash, and the outer ones first. */
function submodulesAmong(pages: readonly PageLocation[], wiki: string): string[] {
  const folders = new Set(pages.flatMap(({ file }) => enclosingNames(file)));
  return [...folders].filter((folder) => existsSync(join(wiki, folder, '.git'))).map((folder) => `${folder}/`);
}
