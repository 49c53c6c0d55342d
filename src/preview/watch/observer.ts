import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { type ChokidarOptions, type FSWatcher, watch } from 'chokidar';
import { isWithin } from '../../support/disk.ts';
import type { Sources } from './messages.ts';

export interface WatchEvent {
  /** `everything` means that changes may have been missed. */
  readonly kind: 'wiki' | 'configuration' | 'everything';
  /** Absolute. */
  readonly path: string;
  /** For a change in the wiki: relative to its folder, with `/`. */
  readonly file?: string;
}

/** What editors write while they work, and what git keeps. */
const IRRELEVANT =
  /(?:^|\/)(?:\.git|node_modules)(?:\/|$)|(?:^|\/)(?:\.#[^/]*|#[^/]*#|4913)$|(?:~|\.sw[a-p]|\.DS_Store)$/;
/** Chokidar announces a new folder a moment before it watches it. */
const WATCHED_AFTER_MS = 100;
/** It notices within a second that a folder has gone, unless another has taken its place by then. */
const NOTICED_AFTER_MS = 1500;

/**
 * Reports changes to a build's sources. It watches folders only, and takes the system's events for the files in them
 * as they come: a watch on each of 60,000 files would cost more than the build, and report removals late.
 */
export class Observer {
  readonly #sources: Sources;
  readonly #onChange: (change: WatchEvent) => void;
  readonly #onError: (thrown: unknown) => void;
  readonly #timers = new Set<NodeJS.Timeout>();
  #watchers: FSWatcher[] = [];
  #isClosed = false;

  constructor(sources: Sources, onChange: (change: WatchEvent) => void, onError: (thrown: unknown) => void) {
    this.#sources = sources;
    this.#onChange = onChange;
    this.#onError = onError;
  }

  async start(): Promise<void> {
    const { folders, themeFolder, configuration, git } = this.#sources;
    const trees = [...folders, ...(themeFolder ? [themeFolder] : [])];
    const parents = new Set([...configuration, ...git, ...trees].map((path) => dirname(path)).filter(existsSync));
    const ready = [
      ...trees.filter(existsSync).map((tree) => this.#watchTree(tree)),
      this.#watch([...parents], { depth: 0, ignored: (path) => !parents.has(resolve(path)) }, (path, event) => {
        if (configuration.includes(path)) this.#onChange({ kind: 'configuration', path });
        else if (git.includes(path)) this.#onChange({ kind: 'everything', path });
        else if (trees.includes(path) && event === 'rename') this.#restartSoon(path);
      }),
    ];
    await Promise.all(ready.map((watcher) => once(watcher, 'ready').catch(() => {})));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#stop();
  }

  #watchTree(root: string): FSWatcher {
    const nameOf = (path: string): string => relative(root, path).split(sep).join('/');
    const known = new Set<string>();
    let isReady = false;
    const report = (path: string): void => {
      const file = nameOf(path);
      if (root === this.#sources.themeFolder) this.#onChange({ kind: 'configuration', path });
      // A name that is not UTF-8 comes garbled, and cannot be looked up.
      else if (file === '' || file.includes('\ufffd')) this.#onChange({ kind: 'everything', path });
      else this.#onChange({ kind: 'wiki', path, file });
    };
    const ignored: ChokidarOptions['ignored'] = (path, stats) =>
      stats !== undefined && (!stats.isDirectory() || IRRELEVANT.test(nameOf(path)));
    const watcher = this.#watch([root], { ignored, depth: 3 }, (path, event) => {
      if (!isWithin(root, path) || IRRELEVANT.test(nameOf(path))) return;
      report(path);
      if (event === 'rename' && known.has(path))
        this.#after(NOTICED_AFTER_MS, () => known.has(path) && this.#restartSoon(path));
    });
    return watcher
      .on('ready', () => {
        isReady = true;
      })
      .on('unlinkDir', (path) => known.delete(resolve(path)))
      .on('addDir', (path) => {
        known.add(resolve(path));
        if (isReady) this.#after(WATCHED_AFTER_MS, () => report(resolve(path)));
      });
  }

  #watch(paths: string[], options: ChokidarOptions, onEvent: (path: string, event: string) => void): FSWatcher {
    const watcher = watch(paths, { ...options, atomic: false, ignorePermissionErrors: true });
    watcher.on('error', this.#onError);
    watcher.on('raw', (event, name, details) =>
      onEvent(join((details as { watchedPath: string }).watchedPath, name ?? ''), event),
    );
    this.#watchers.push(watcher);
    return watcher;
  }

  /** A folder was replaced, and the watch went with the old one. */
  #restartSoon(path: string): void {
    this.#after(WATCHED_AFTER_MS, async () => {
      await this.#stop();
      if (this.#isClosed) return;
      await this.start();
      this.#onChange({ kind: path === this.#sources.themeFolder ? 'configuration' : 'everything', path });
    });
  }

  #after(milliseconds: number, action: () => unknown): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      action();
    }, milliseconds);
    this.#timers.add(timer);
  }

  async #stop(): Promise<void> {
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers.clear();
    await Promise.all(this.#watchers.splice(0).map((watcher) => watcher.close()));
  }
}
