import { append, once } from '../../support/collections.ts';
import { type CommittedFile, FileState } from './file-state.ts';
import type { Commit } from './git-log.ts';
import { Snapshot } from './snapshot.ts';
import type { WikiFolders } from './wiki-folders.ts';

type Files = Snapshot<FileState>;

/** The history of every file in the wiki, worked out from the log alone. It knows each file's version at each commit. */
export class FileGraph {
  readonly commits: readonly Commit[];
  readonly folders: WikiFolders;
  readonly head: Files;
  readonly #empty: Files = new Snapshot();
  readonly #byCommit = new Map<string, Files>();

  constructor(commits: readonly Commit[], folders: WikiFolders) {
    this.commits = commits;
    this.folders = folders;
    this.replay(commits);
    this.head = this.at(commits.at(-1)?.id ?? '');
  }

  /** Lets `at` answer for more commits, each after its parents. Those of other branches change no page's history. */
  replay(commits: readonly Commit[]): void {
    for (const commit of commits.filter(({ id }) => !this.#byCommit.has(id))) {
      const order = this.#byCommit.size;
      const [first = this.#empty, ...others] = commit.parents.map((parent) => this.at(parent));
      const isIdle = commit.changes.length === 0 && others.every((other) => other === first);
      this.#byCommit.set(
        commit.id,
        isIdle ? first : new CommitReplay(commit, order, first, others, this.folders).run(),
      );
    }
  }

  /** The wiki's files after a commit, by their paths from the top of the checkout. */
  at(commit: string): Files {
    return this.#byCommit.get(commit) ?? this.#empty;
  }
}

/** Works out which earlier file each file of a commit continues. */
class CommitReplay {
  readonly #commit: Commit;
  readonly #first: Files;
  readonly #sides: readonly Files[];
  readonly #folders: WikiFolders;
  /** The paths that the commit changed or on which its parents differ, each with what it holds afterwards. */
  readonly #files = new Map<string, CommittedFile | undefined>();
  /** The states at those paths in each parent, the first parent's first. */
  readonly #before: readonly FileState[];
  /** Those of them whose path is gone, by text and name within the wiki. */
  readonly #vanished = once(() => {
    const gone = this.#before.filter(({ path }) => !this.#files.get(path));
    return new Map(gone.map((state) => [this.#identityOf(state), state]));
  });

  constructor(commit: Commit, order: number, first: Files, others: readonly Files[], folders: WikiFolders) {
    this.#commit = commit;
    this.#first = first;
    this.#sides = [first, ...others];
    this.#folders = folders;
    for (const { path } of others.flatMap((other) => [...other.without(first), ...first.without(other)])) {
      const kept = first.get(path);
      this.#files.set(path, kept && { path, blobId: kept.blobId, isLink: kept.isLink, commit, order });
    }
    for (const { path, blobId, isLink = false } of commit.changes)
      this.#files.set(path, blobId === null ? undefined : { path, blobId, isLink, commit, order });
    const paths = [...this.#files.keys()];
    this.#before = [...new Set(this.#sides.flatMap((side) => paths.flatMap((path) => side.get(path) ?? [])))];
  }

  run(): Files {
    const parents = this.#parentsByPath();
    const states = new Map<string, FileState | undefined>();
    for (const [path, file] of this.#files) {
      const state = file && FileState.after(parents.get(path) ?? [], file);
      if (state !== this.#first.get(path)) states.set(path, state);
    }
    return this.#first.with(states);
  }

  /** An edit on one side follows a rename on the other, and two files that were made under one name become one. */
  #parentsByPath(): Map<string, FileState[]> {
    const renames = new Map(this.#commit.changes.map(({ path, renamedFrom }) => [path, renamedFrom]));
    const sources = new Map<string, FileState>();
    for (const [path, file] of this.#files) {
      const source = file && this.#sourceOf(file, renames.get(path));
      if (source) sources.set(path, source);
    }
    const pathsByLineage = new Map<FileState['lineage'], string[]>();
    for (const [path, { lineage }] of sources) append(pathsByLineage, lineage, path);

    const parents = new Map<string, FileState[]>();
    for (const state of this.#before) {
      const { path, lineage } = state;
      const isJoined = !lineage.wasDeleted && this.#files.get(path)?.isLink === state.isLink;
      const paths = pathsByLineage.get(lineage) ?? (isJoined ? [path] : []);
      if (paths.length === 0) lineage.wasDeleted = true;
      for (const next of paths.includes(path) ? [path] : paths) append(parents, next, state);
    }
    return parents;
  }

  #sourceOf(file: CommittedFile, renamedFrom: string | undefined): FileState | undefined {
    const here = this.#sides
      .flatMap((side) => side.get(file.path) ?? [])
      .filter(({ isLink }) => isLink === file.isLink);
    const mayHaveMoved = this.#commit.folderMove !== undefined || this.#sides.length > 1;
    return (
      here.find(({ blobId }) => blobId === file.blobId) ??
      here.find(({ lineage }) => !lineage.wasDeleted) ??
      here[0] ??
      (mayHaveMoved ? this.#vanished().get(this.#identityOf(file)) : undefined) ??
      (renamedFrom === undefined ? undefined : this.#first.get(renamedFrom))
    );
  }

  /** What stays the same when the whole wiki is moved. */
  #identityOf({ path, blobId }: CommittedFile): string {
    return `${blobId} ${this.#folders.fileOf(path)}`;
  }
}
