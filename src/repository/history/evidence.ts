import type { Settings } from '../../config/settings.ts';
import { append } from '../../support/collections.ts';
import { type Report, WikigenError, warning } from '../../support/problems.ts';
import { Folder } from '../folder.ts';
import { HISTORY_SIDECAR } from '../layouts/jspwiki/file-names.ts';
import { entriesOfPage, type Layout } from '../layouts/layout.ts';
import { readPins } from '../pinned-dates.ts';
import type { TextStore } from '../texts.ts';
import type { LastCommit, PageLocation, Pin } from '../types.ts';
import { Checkout, GitFailed } from './git.ts';
import { GitHistory } from './git-history.ts';

interface Tracked {
  readonly checkout: Checkout;
  /** The files that git knows, by the entry that they are or lie in. */
  readonly files: Map<string, [string, LastCommit][]>;
}

/** What git and the pinned dates file say about the pages. Both are read once for the whole wiki. */
export class Evidence {
  readonly #settings: Settings;
  readonly #layout: Layout;
  readonly #store: TextStore;
  #pins = new Map<string, Pin[]>();
  #tracked: Tracked[] | 'unknown' = [];
  #history: GitHistory | undefined;

  constructor(settings: Settings, layout: Layout, store: TextStore) {
    this.#settings = settings;
    this.#layout = layout;
    this.#store = store;
  }

  read(report: Report): void {
    this.#pins = readPins(new Folder(this.#store.wiki, report), report);
    this.#askGit(report);
  }

  /** Finds out anew whether these files differ from the last commit. */
  refresh(files: readonly string[]): void {
    if (this.#tracked !== 'unknown') for (const { checkout } of this.#tracked) checkout.refresh(files);
  }

  get isEmpty(): boolean {
    return this.#pins.size === 0 && this.#tracked !== 'unknown' && this.#tracked.length === 0;
  }

  /** The wiki folder's checkout as of the last listing, if git knows any of its files. */
  get checkout(): Checkout | undefined {
    const tracked = this.#tracked === 'unknown' ? [] : this.#tracked;
    return tracked.find(({ checkout }) => checkout.folder === this.#store.wiki)?.checkout;
  }

  addTo(location: PageLocation): PageLocation {
    const { name, file, sidecar, historyFolder } = location;
    const sidecars = [sidecar, historyFolder && `${historyFolder}/${HISTORY_SIDECAR}`].filter(
      (file) => file !== undefined,
    );
    const commits = this.#history?.commitsOf(file, sidecars);
    const firstName = commits?.[0] ? this.#layout.pageNameOf(commits[0].file, this.#store.encoding) : name;
    const inherited = firstName === name ? undefined : this.#pins.get(firstName);
    return {
      ...location,
      pins: inherited ? [...(this.#pins.get(name) ?? []), ...inherited] : this.#pins.get(name),
      lastCommits: this.#lastCommits(location),
      commits,
    };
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
      const cause = `This is a git checkout, but git failed: ${thrown.message}.`;
      if (history === 'git')
        throw new WikigenError('git-failed', paths.wiki, `${cause} Mend that, or drop --history git.`);
      this.#tracked = 'unknown';
      report(warning('git-failed', null, `${cause} File times may be the checkout's, so none is used as a date.`));
    }
  }

  #readHistory(checkout: Checkout | undefined, isKnown: boolean, report: Report): void {
    if (!checkout || !this.#store.blobs) {
      const message =
        '--history git needs this folder to be in a git checkout with a commit. Commit it, or drop the option.';
      throw new WikigenError('git-failed', this.#store.wiki, message);
    }
    if (checkout.isShallow) {
      const remedy = 'Run `git fetch --unshallow`, or in GitHub Actions check out with `fetch-depth: 0`.';
      report(warning('shallow-clone', null, `The clone is shallow, so commits are not shown as versions. ${remedy}`));
    }
    if (!isKnown)
      this.#history = checkout.isShallow ? undefined : new GitHistory(checkout, this.#layout, this.#store.blobs);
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

/** Reads the log again only if there is a new commit. */
function track(folder: string, layout: Layout, before: readonly Tracked[]): Tracked | undefined {
  const checkout = Checkout.of(folder);
  if (!checkout) return undefined;
  let tracked = before.find((known) => known.checkout.folder === folder && known.checkout.head === checkout.head);
  if (!tracked) {
    tracked = { checkout, files: new Map() };
    for (const [file, commit] of checkout.lastCommits()) append(tracked.files, layout.entryOf(file), [file, commit]);
  }
  if (tracked.files.size === 0) return undefined;
  tracked.checkout.refresh();
  return tracked;
}
