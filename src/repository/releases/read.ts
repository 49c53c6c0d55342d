import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { remember } from '../../support/collections.ts';
import { onDisk } from '../../support/disk.ts';
import { type Report, WikigenError, warning } from '../../support/problems.ts';
import { ancestorsInOrder } from '../history/ancestors.ts';
import type { FileGraph } from '../history/file-graph.ts';
import type { FileState, Lineage } from '../history/file-state.ts';
import { GitFailed } from '../history/git.ts';
import { type Commit, readOtherBranches } from '../history/git-log.ts';
import { writeBatches } from '../history/git-texts.ts';
import { PagesAbove } from '../history/pages-above.ts';
import { fetchMissingBlobs } from '../history/partial-clone.ts';
import type { TrackedFolder } from '../history/tracked-folder.ts';
import { IgnoredFiles } from '../layouts/gitignore.ts';
import type { CommittedText, GitBlob, PageCommit, PageLocation } from '../types.ts';
import { FormerSettingsReader } from './former-settings.ts';
import { readTags, type Tag } from './tags.ts';
import type { FormerPlace, StoredReleases, TaggedPage, TaggedText } from './types.ts';

const BATCH = 'released';
const NO_RELEASES: StoredReleases = { tags: [], pages: [], untracked: [] };

/** Finds the tags that the settings name, and what each page was at them. `textFolder` is as for `writeBatches`. */
export async function readReleases(
  tracked: TrackedFolder,
  pages: readonly PageLocation[],
  settings: Settings,
  textFolder: string,
  report: Report,
): Promise<StoredReleases> {
  const { checkout, graph } = tracked;
  if (checkout.isShallow) {
    const message =
      'The clone is shallow, so no release is published. Run `git fetch --unshallow --tags`, or fetch the whole history in CI: `fetch-depth: 0` in GitHub Actions, `GIT_DEPTH: 0` in GitLab.';
    report(warning('no-releases', null, message));
    return NO_RELEASES;
  }
  try {
    const tags = readTags(checkout, settings.releases);
    const unmatched = settings.releases.filter(
      (one, _, all) => (all.length > 1 ? readTags(checkout, [one]) : tags).length === 0,
    );
    for (const pattern of unmatched) report(warning('no-releases', null, noTagMessage(pattern, tracked)));
    if (tags.length === 0) return NO_RELEASES;

    const onBranch = new Set(graph.commits.map(({ id }) => id));
    const tips = tags.map(({ commit }) => commit).filter((commit) => !onBranch.has(commit));
    const others = await readOtherBranches(checkout, tips, graph.folders);
    graph.replay(others);
    const reader = new ReleaseReader(tracked, others, pages, settings, textFolder);
    const releases = reader.read(tags);
    fetchMissingBlobs(checkout, [...reader.blobs.keys()]);
    writeBatches(textFolder, checkout.folder, reader.blobs.values());
    return releases;
  } catch (thrown) {
    if (!(thrown instanceof GitFailed)) throw thrown;
    throw new WikigenError('git-failed', checkout.folder, `--releases cannot read the tags. ${thrown.message}`);
  }
}

function noTagMessage(pattern: string, { checkout }: TrackedFolder): string {
  const newest = readTags(checkout, ['*']).sort((a, b) => b.date - a.date)[0];
  const remedy = newest
    ? `The newest tag is "${newest.name}". Correct the pattern, and put it in quotes so that the shell leaves it alone.`
    : 'This clone has no tags. Run `git fetch --tags`, or make one with `git tag`.';
  return `No tag matches the release pattern "${pattern}". ${remedy}`;
}

class ReleaseReader {
  /** The texts that no page's own history offers. */
  readonly blobs = new Map<string, GitBlob>();
  readonly #tracked: TrackedFolder;
  readonly #graph: FileGraph;
  readonly #settings: Settings;
  readonly #pagesAbove: PagesAbove;
  /** Today's pages by file, each with its commits by id. */
  readonly #today: ReadonlyMap<string, ReadonlyMap<string, PageCommit>>;
  readonly #untracked: readonly string[];
  /** The last state that each file had, on the main branch if it was ever there. */
  readonly #lastStates = new Map<Lineage, FileState>();
  /** For a deleted file, the last commit that had it. */
  readonly #lastCommits = new Map<Lineage, string>();
  readonly #formerSettings: FormerSettingsReader;
  readonly #mayBeDeletedPage = new Map<string, boolean>();
  readonly #ignored: IgnoredFiles;
  readonly #pages = new Map<string, TaggedPage>();
  /** For each page, the states that earlier releases had or were made from. */
  readonly #released = new Map<TaggedPage, Set<FileState>>();

  /** `others` are the commits that only the tags lead to. */
  constructor(
    tracked: TrackedFolder,
    others: readonly Commit[],
    pages: readonly PageLocation[],
    settings: Settings,
    textFolder: string,
  ) {
    const { graph, checkout } = tracked;
    this.#formerSettings = new FormerSettingsReader(checkout, graph.folders.layout, textFolder);
    this.#tracked = tracked;
    this.#graph = graph;
    this.#settings = settings;
    this.#pagesAbove = new PagesAbove(graph, settings.markup.encoding);
    this.#ignored = new IgnoredFiles(settings.paths.wiki);
    this.#today = new Map(pages.map(({ file, commits = [] }) => [file, new Map(commits.map((one) => [one.id, one]))]));
    this.#untracked = pages
      .filter(({ file, commits }) => commits?.[0]?.isInSubmodule || tracked.stateOf(file)?.isLink)
      .map(({ file }) => file);
    this.#findLastStates([...others, ...graph.commits]);
  }

  read(tags: readonly Tag[]): StoredReleases {
    const previous = new Map<TaggedPage, readonly FileState[]>();
    for (const [from, { commit }] of tags.entries()) {
      const states = this.#pagesAt(commit);
      for (const page of previous.keys()) {
        if (states.has(page)) continue;
        page.runs.push({ from, text: null });
        previous.delete(page);
      }
      for (const [page, state] of states) {
        const above = this.#pagesAbove.at(commit, this.#fileOf(state));
        const [now, before] = [[state, ...above], previous.get(page)];
        if (now.length === before?.length && now.every((each, at) => each === before[at])) continue;
        previous.set(page, now);
        page.runs.push({ from, text: this.#textOf(page, state, above, commit) });
        this.#markFirstRelease(page, state, from);
      }
    }
    return { tags, pages: [...this.#pages.values()], untracked: this.#untracked };
  }

  #findLastStates(commits: readonly Commit[]): void {
    const graph = this.#graph;
    for (const {
      id,
      parents: [parent = ''],
      changes,
    } of commits) {
      for (const { path } of changes) {
        const [before, after] = [graph.at(parent).get(path), graph.at(id).get(path)];
        if (after) this.#lastStates.set(after.lineage, after);
        else if (before) this.#lastCommits.set(before.lineage, parent);
      }
    }
    for (const state of graph.head.values()) this.#lastStates.set(state.lineage, state);
  }

  /** A page that was deleted and made again under one name is one page here, as it is to `git diff`. */
  #pagesAt(commit: string): Map<TaggedPage, FileState> {
    const { folders } = this.#graph;
    const all = this.#graph
      .at(commit)
      .values()
      .filter(({ path, isLink }) => !isLink && folders.isPage(path));
    const living = all.filter((state) => this.#isLiving(state));
    // If the wiki has been moved, the other folders held no pages at that time.
    const counts = folders.all.map((folder) => living.filter(({ path }) => folders.folderOf(path) === folder).length);
    const folder = folders.all[counts.indexOf(Math.max(...counts))];
    const gone = all.filter((state) => folders.folderOf(state.path) === folder && this.#wasDeleted(state));

    const states = new Map<TaggedPage, FileState>();
    for (const state of [...living, ...gone]) {
      const file = this.#fileOf(this.#lastStateOf(state));
      const page = this.#pageOf(file, file, !this.#today.has(file));
      // Another page has since taken over its file.
      states.set(states.has(page) ? this.#pageOf(`${file}\0${state.path}`, file, true) : page, state);
    }
    return states;
  }

  #pageOf(key: string, file: string, isDeleted: boolean): TaggedPage {
    return remember(this.#pages, key, () => ({ file, isDeleted, runs: [], firstReleases: new Map() }));
  }

  #isLiving(state: FileState): boolean {
    const last = this.#lastStateOf(state);
    const file = this.#fileOf(last);
    return this.#today.has(file) && this.#tracked.stateOf(file) === last;
  }

  /** A file that is still there and is no page, or that would be none if it came back, is no deleted page. */
  #wasDeleted(state: FileState): boolean {
    const last = this.#lastStateOf(state);
    const isLeftBehind =
      this.#graph.head.get(last.path) === last && !last.path.startsWith(this.#tracked.checkout.prefix);
    const mayBePage = (file: string): boolean =>
      remember(this.#mayBeDeletedPage, file, () => {
        if (this.#today.has(file)) return true;
        if (existsSync(onDisk(join(this.#settings.paths.wiki, file))) || this.#ignored.wouldIgnore(file)) return false;
        return this.#graph.folders.layout.wouldList?.(file, [...this.#today.keys()]) ?? true;
      });
    return !this.#isLiving(state) && !isLeftBehind && [state, last].every((each) => mayBePage(this.#fileOf(each)));
  }

  #textOf(page: TaggedPage, state: FileState, above: readonly FileState[], release: string): TaggedText {
    const { version } = state;
    const isLiving = this.#isLiving(state);
    const commits = isLiving ? this.#today.get(page.file) : undefined;
    const own = commits?.get(version.commit.id);
    const past = own ? [] : state.history();
    const file = this.#fileOf(version);
    const start = past.findLast(({ order }) => order < this.#graph.commits.length)?.version.order ?? 0;
    const textsAbove = own
      ? (own.textsAbove ?? [])
      : [
          ...this.#pagesAbove.at(version.commit.id, file),
          ...[...new Set([file, this.#fileOf(state), page.file])].flatMap((each) =>
            this.#pagesAbove.after(each, start),
          ),
        ].map((each) => this.#offer(each));
    return {
      file: this.#fileOf(state),
      blob: own?.blob ?? this.#offer(state).blob,
      commit: version.commit.id,
      author: version.commit.author,
      base: own?.id ?? past.findLast(({ commit }) => commits?.has(commit.id))?.commit.id,
      textsAbove: above.map((each) => this.#offer(each)),
      origin: { file, textsAbove },
      lastText: isLiving ? undefined : this.#offer(this.#lastStateOf(state)),
      formerSettings: isLiving
        ? []
        : [
            this.#settingsOf(state, release),
            this.#settingsOf(this.#lastStateOf(state), this.#lastCommits.get(state.lineage) ?? release),
          ],
    };
  }

  #settingsOf(state: FileState, commit: string): FormerPlace {
    const wiki = this.#graph.folders.folderOf(state.path) ?? '';
    const marked = this.#formerSettings
      .markedFiles(commit, wiki)
      .flatMap((path) => this.#graph.at(commit).get(path) ?? []);
    return {
      file: this.#fileOf(state),
      settings: this.#formerSettings.at(commit, wiki),
      markedTexts: marked.map((each) => this.#offer(each)),
    };
  }

  #markFirstRelease(page: TaggedPage, state: FileState, release: number): void {
    const released = remember(this.#released, page, () => new Set<FileState>());
    for (const each of ancestorsInOrder(state, ({ parents }) => parents.filter((parent) => !released.has(parent)))) {
      released.add(each);
      remember(page.firstReleases, each.commit.id, () => release);
    }
  }

  #offer(state: FileState): CommittedText {
    const id = state.blobId;
    return { file: this.#fileOf(state), blob: remember(this.blobs, id, () => ({ id, batch: BATCH })) };
  }

  #lastStateOf(state: FileState): FileState {
    return this.#lastStates.get(state.lineage) ?? state;
  }

  #fileOf({ path }: FileState): string {
    return this.#graph.folders.fileOf(path);
  }
}
