import { realpathSync, type Stats } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { FSWatcher } from 'chokidar';
import { isWithin } from '../../support/disk.ts';

export interface TreeListener {
  /** `file` is relative to the tree's root, with `/`. It is empty for the root itself. */
  onChange(file: string): void;
  /** A folder in the tree was replaced by another, which is not being watched. */
  onWatchLost(): void;
  onError(thrown: unknown): void;
}

/** Installed packages, and whatever is in a dot folder such as `.git` or `.obsidian`. */
const IGNORED_FOLDER = /(?:^|\/)(?:\.git$|node_modules$|node_modules\/|\.[^/]+\/)/;
/** What editors write while they work. */
const TEMPORARY_FILE = /(?:^|\/)(?:\.#[^/]*|#[^/]*#|4913)$|(?:~|\.sw[a-p]|\.DS_Store)$/;
/** Chokidar announces a new folder a moment before it watches it. */
const WATCHED_AFTER_MS = 100;
/** Chokidar notices within a second that a folder has gone, unless another has taken its place by then. */
const NOTICED_AFTER_MS = 1500;
/** Unless CHOKIDAR_INTERVAL says otherwise. Each poll looks at every file. */
const POLLING_INTERVAL_MS = 500;

/**
 * Reports changes to the files in a folder, at any depth.
 *
 * It watches only the folders, and takes the system's raw events for the files in them: a watch on each of 60,000 files
 * would cost more than the build, and report removals late. With CHOKIDAR_USEPOLLING there are no such events, so
 * chokidar polls every file.
 */
export class TreeWatcher {
  /** Resolves once every folder is watched, or the watcher is closed. */
  readonly ready: Promise<void>;
  readonly #root: string;
  readonly #listener: TreeListener;
  readonly #watcher: FSWatcher;
  readonly #timers = new Set<NodeJS.Timeout>();
  #resolveReady = (): void => {};

  constructor(root: string, followSymlinks: boolean, listener: TreeListener) {
    this.#root = realpathSync(root);
    this.#listener = listener;
    this.#watcher = new FSWatcher({
      backend: 'native',
      pollingInterval: POLLING_INTERVAL_MS,
      pollingBinaryInterval: POLLING_INTERVAL_MS,
      followSymlinks,
      atomic: false,
      ignorePermissionErrors: true,
      ignored: (path, stats) => this.#isSkipped(path, stats),
    });
    this.#watcher.on('error', (thrown) => listener.onError(thrown));
    this.ready = new Promise((resolve) => {
      this.#resolveReady = resolve;
      this.#watcher.on('ready', resolve);
    });
    if (this.#isPolling) this.#watcher.on('ready', () => this.#watcher.on('all', (_, path) => this.#report(path)));
    else this.#listenToRawEvents();
    this.#watcher.add(this.#root);
  }

  close(): Promise<void> {
    this.#resolveReady();
    for (const timer of this.#timers) clearTimeout(timer);
    return this.#watcher.close();
  }

  get #isPolling(): boolean {
    return this.#watcher.options.backend === 'polling';
  }

  #listenToRawEvents(): void {
    const folders = new Set<string>();
    this.#watcher
      .on('addDir', (path) => folders.add(resolve(path)))
      .on('unlinkDir', (path) => folders.delete(resolve(path)))
      .on('ready', () => this.#watcher.on('addDir', (path) => this.#after(WATCHED_AFTER_MS, () => this.#report(path))))
      .on('raw', (event, name, details) => {
        const path = join((details as { watchedPath: string }).watchedPath, name ?? '');
        this.#report(path);
        if (event === 'rename' && folders.has(path))
          this.#after(NOTICED_AFTER_MS, () => folders.has(path) && this.#listener.onWatchLost());
      });
  }

  #isSkipped(path: string, stats: Stats | undefined): boolean {
    if (stats === undefined) return false;
    return stats.isDirectory() ? IGNORED_FOLDER.test(`${this.#nameOf(path)}/`) : !this.#isPolling;
  }

  #report(path: string): void {
    const file = this.#nameOf(path);
    if (isWithin(this.#root, path) && !IGNORED_FOLDER.test(file) && !TEMPORARY_FILE.test(file))
      this.#listener.onChange(file);
  }

  #nameOf(path: string): string {
    return relative(this.#root, path).split(sep).join('/');
  }

  #after(milliseconds: number, action: () => unknown): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      action();
    }, milliseconds);
    this.#timers.add(timer);
  }
}
