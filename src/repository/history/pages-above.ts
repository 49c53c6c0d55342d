import { enclosingForm, enclosingNames } from '../../markup/names.ts';
import { append, remember } from '../../support/collections.ts';
import type { Encoding } from '../../support/encoding.ts';
import { folderOf, readablePath } from '../../support/paths.ts';
import { isFolderPage } from '../layouts/folder-pages.ts';
import type { FileGraph } from './file-graph.ts';
import type { FileState } from './file-state.ts';
import type { Commit } from './git-log.ts';

/** Finds what the pages above a page have said, since the rules of `HR` covered `HR/Pay` for as long as they stood. */
export class PagesAbove {
  readonly #graph: FileGraph;
  readonly #encoding: Encoding;
  /** Every state that a page has had, even if it has been deleted since, by each name that it speaks for. */
  readonly #statesByName = new Map<string, FileState[]>();
  /** For each commit, the one with which it reached the branch: a merge, or the commit itself. */
  readonly #arrivals = new Map<Commit, Commit>();
  readonly #statesAtCommits = new Map<string, Map<string, FileState[]>>();
  readonly #names = new Map<string, string[]>();

  constructor(graph: FileGraph, encoding: Encoding) {
    this.#graph = graph;
    this.#encoding = encoding;
    for (const { id, changes } of graph.commits) {
      for (const { path } of changes) {
        const state = graph.folders.isPage(path) && graph.at(id).get(path);
        if (state) for (const name of this.#namesOf(path)) append(this.#statesByName, name, state);
      }
    }
    let arrival: Commit | undefined;
    for (const commit of graph.commits.toReversed()) {
      if (!arrival || commit.id === arrival.parents[0]) arrival = commit;
      this.#arrivals.set(commit, arrival);
    }
  }

  /**
   * For each version in a page's history, the pages above it as they were when it was made, merged, moved or replaced.
   * Under a former name, all that they have said since counts too.
   */
  of(history: readonly FileState[]): Map<FileState, FileState[]> {
    const { folders } = this.#graph;
    const found = new Map<FileState, FileState[]>();
    const current = history.at(-1) as FileState;
    const candidates = new Map<string, FileState[]>();
    const candidatesOf = (path: string): FileState[] =>
      remember(candidates, path, () =>
        this.#everAbove(folders.fileOf(path)).filter(({ lineage }) => lineage !== current.lineage),
      );
    const candidatePaths = new Map<string, string[]>();
    const pathsAbove = (path: string): string[] =>
      remember(candidatePaths, path, () =>
        [...new Set(candidatesOf(path).map((above) => above.path))].filter(
          (above) => folders.folderOf(above) === folders.folderOf(path),
        ),
      );
    const note = ({ path, version }: FileState, commit: string): void => {
      for (const above of pathsAbove(path)) {
        const state = this.#graph.at(commit).get(above);
        if (state) append(found, version, state);
      }
    };
    for (const state of history) {
      const { path, commit, version, order } = state;
      if (state === version || path !== version.path) {
        note(state, commit.id);
        note(state, (this.#arrivals.get(commit) ?? commit).id);
      }
      if (folders.fileOf(path) !== folders.fileOf(current.path))
        for (const above of candidatesOf(path)) if (above.order >= order) append(found, version, above);
      for (const replaced of state.parents.filter((parent) => parent.version !== version)) {
        const before = commit.parents.filter((parent) => this.#graph.at(parent).get(replaced.path) === replaced);
        for (const id of [...before, commit.id]) note(replaced, id);
      }
    }
    // Text that is not committed yet may replace it.
    note(current, (this.#graph.commits.at(-1) as Commit).id);
    return found;
  }

  /** The pages above a file after a commit, which may be on another branch. */
  at(commit: string, file: string): FileState[] {
    const names = this.#namesAbove(file);
    if (names.length === 0) return [];
    const byName = remember(this.#statesAtCommits, commit, () => {
      const found = new Map<string, FileState[]>();
      for (const state of this.#graph.at(commit).values()) {
        if (this.#graph.folders.isPage(state.path))
          for (const name of this.#namesOf(state.path)) append(found, name, state);
      }
      return found;
    });
    return names.flatMap((name) => byName.get(name) ?? []);
  }

  /** All that the pages above a file have said from a place in the log on. */
  after(file: string, order: number): FileState[] {
    return this.#everAbove(file).filter((above) => above.order >= order);
  }

  /** For a file in a submodule, whose commits are not in this history: what the pages above have said since a time. */
  since(file: string, time: number): FileState[] {
    const then = this.#graph.commits.findLast(
      (commit) => commit.committed < time && this.#arrivals.get(commit) === commit,
    );
    const files = this.#graph.at(then?.id ?? '');
    const last = then ? this.#graph.commits.indexOf(then) : -1;
    return this.#everAbove(file).filter(
      (above) => above.order > last || files.get(above.path)?.blobId === above.blobId,
    );
  }

  #everAbove(file: string): FileState[] {
    return this.#namesAbove(file).flatMap((name) => this.#statesByName.get(name) ?? []);
  }

  #namesAbove(file: string): string[] {
    return enclosingNames(this.#graph.folders.layout.pageNameOf(file, this.#encoding)).map(enclosingForm);
  }

  /** The `enclosingForm` of a page's name, and of its folder if it is that folder's own page. */
  #namesOf(path: string): string[] {
    return remember(this.#names, path, () => {
      const { folders } = this.#graph;
      const file = folders.fileOf(path);
      const folder = isFolderPage(file) ? [readablePath(folderOf(file), this.#encoding)] : [];
      return [...new Set([folders.layout.pageNameOf(file, this.#encoding), ...folder].map(enclosingForm))];
    });
  }
}
