import { append } from '../../support/collections.ts';
import type { LastCommit } from '../types.ts';
import { FileGraph } from './file-graph.ts';
import type { FileState } from './file-state.ts';
import type { Checkout } from './git.ts';
import { type GitLog, type LogOptions, readLog } from './git-log.ts';
import { WikiFolders } from './wiki-folders.ts';

/** Keeps each checkout's log from one build to the next. A log is handed out only under the `key` that it was saved with. */
export interface LogCache {
  loadLog<Log = GitLog>(name: string, key: string): Log | undefined;
  saveLog(name: string, key: string, log: unknown): void;
}

export interface TrackingOptions extends LogOptions {
  /** Of a submodule, its folder in the wiki, with a final slash. Otherwise it is empty. */
  readonly mount: string;
  readonly cache?: LogCache | null | undefined;
}

/** The wiki folder, the attachments folder or a submodule in them, with what its commits say of each file. */
export class TrackedFolder {
  readonly checkout: Checkout;
  readonly mount: string;
  readonly graph: FileGraph;
  readonly #log: GitLog;
  /** The files in the last commit, by the entry that they are or lie in. */
  readonly #byEntry = new Map<string, FileState[]>();

  private constructor(checkout: Checkout, { layout, mount }: TrackingOptions, log: GitLog) {
    this.checkout = checkout;
    this.mount = mount;
    this.#log = log;
    this.graph = new FileGraph(this.#log.commits, new WikiFolders(this.#log.folders, layout, mount));
    for (const state of this.graph.head.values()) {
      // The others are in a folder that the wiki has left.
      if (state.path.startsWith(checkout.prefix))
        append(this.#byEntry, layout.entryOf(this.graph.folders.fileOf(state.path)), state);
    }
  }

  /** `earlier` is the same folder before there were new commits. */
  static async read(checkout: Checkout, options: TrackingOptions, earlier?: TrackedFolder): Promise<TrackedFolder> {
    const { layout, mount, cache, comparesTexts } = options;
    const name = JSON.stringify([checkout.prefix, mount, comparesTexts]);
    const key = name + checkout.logSettings + [...layout.endings.keys()].join();
    const known = earlier?.checkout.logSettings === checkout.logSettings ? earlier.#log : cache?.loadLog(name, key);
    const log = await readLog(checkout, options, known);
    if (log !== known) cache?.saveLog(name, key, log);
    return new TrackedFolder(checkout, options, log);
  }

  get isEmpty(): boolean {
    return this.#byEntry.size === 0;
  }

  /** The pages in the last commit. */
  pages(): FileState[] {
    return [...this.#byEntry.values()].flat().filter(({ path, isLink }) => !isLink && this.graph.folders.isPage(path));
  }

  /** A file of the wiki, as it is in the last commit. */
  stateOf(file: string): FileState | undefined {
    return this.graph.head.get(this.checkout.prefix + file.slice(this.mount.length));
  }

  /** The names under which today's pages came into git. */
  firstFiles(): string[] {
    return this.pages().map((page) => this.graph.folders.fileOf((page.history()[0] ?? page).path));
  }

  /** For each unmodified file of an entry, the commit that last changed it. A move is no change. */
  lastCommits(entry: string): [file: string, commit: LastCommit][] {
    return (this.#byEntry.get(entry) ?? []).flatMap(({ path, blobId, version: { commit } }) => {
      if (this.checkout.isModified(path.slice(this.checkout.prefix.length))) return [];
      const isCutOff = this.checkout.isShallow && commit.parents.length === 0;
      return [
        [
          this.graph.folders.fileOf(path),
          { blobId, committed: commit.committed, authored: isCutOff ? null : commit.authored },
        ],
      ];
    });
  }

  /** Finds out anew whether these files of the wiki, or else all files, differ from the last commit. */
  refresh(files?: readonly string[]): void {
    const own = files?.filter((file) => file.startsWith(this.mount)).map((file) => file.slice(this.mount.length));
    if (own?.length !== 0) this.checkout.refresh(own);
  }
}
