import { join } from 'node:path';
import { remember } from '../../support/collections.ts';
import { signatureOf, statIfPresent } from '../../support/file-stats.ts';
import type { FoundFiles, Sources } from './messages.ts';
import { TreeWatcher } from './tree-watcher.ts';

export interface WatchEvent {
  /**
   * `wiki` is a change to one file of the wiki. `everything` means that changes may have been missed, so the whole wiki
   * must be looked at. `restart` also needs a new builder, which loads the configuration and checks the output again.
   */
  readonly kind: 'wiki' | 'everything' | 'restart';
  /** Absolute. */
  readonly path: string;
  /** For a change in the wiki: relative to its folder, with `/`. */
  readonly file?: string;
}

const CHECK_INTERVAL_MS = 200;

/**
 * Reports changes to what a site is built from.
 *
 * The few single files, and the folders themselves, are checked on a timer. Unlike a watch, that works for a path which
 * does not exist yet, and for one with a symbolic link anywhere in it that is pointed elsewhere.
 */
export class SourceWatcher {
  readonly sources: Sources;
  readonly #onChange: (event: WatchEvent) => void;
  readonly #onError: (thrown: unknown) => void;
  readonly #trees = new Map<string, TreeWatcher>();
  readonly #fileChecks = new Map<string, () => void>();
  #timer: NodeJS.Timeout | undefined;

  constructor(sources: Sources, onChange: (event: WatchEvent) => void, onError: (thrown: unknown) => void) {
    this.sources = sources;
    this.#onChange = onChange;
    this.#onError = onError;
  }

  /** Resolves once no change can be missed. */
  async start(): Promise<void> {
    const { folders, staticFolders, themeFolder, git } = this.sources;
    const roots = [...folders, ...staticFolders, ...(themeFolder ? [themeFolder] : [])];
    const checks = [
      ...git.map((path) => onDifference(fileState, path, () => this.#onChange({ kind: 'everything', path }))),
      ...roots.map((root) => onDifference(folderIdentity, root, () => this.#watchAgain(root, 'restart'))),
    ];
    this.follow({ configuration: this.sources.configuration, included: [] }, Infinity);
    this.#timer = setInterval(() => {
      for (const check of [...this.#fileChecks.values(), ...checks]) check();
    }, CHECK_INTERVAL_MS);
    await Promise.all(roots.map((root) => this.#watch(root)));
  }

  /** Adds the single files that are not followed yet. One that has changed since `readSince` is reported at once. */
  follow({ configuration, included }: FoundFiles, readSince: number): void {
    const add = (path: string, kind: WatchEvent['kind']): void => {
      remember(this.#fileChecks, `${kind} ${path}`, () => {
        const report = (): void => this.#onChange({ kind, path });
        const check = onDifference(singleFileState, path, report);
        if ((statIfPresent(path)?.ctimeMs ?? 0) >= readSince) report();
        return check;
      });
    };
    for (const path of configuration) add(path, 'restart');
    for (const path of included) add(path, 'everything');
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all([...this.#trees.values()].map((tree) => tree.close()));
  }

  async #watch(root: string): Promise<void> {
    const isTheme = root === this.sources.themeFolder;
    const isOfWiki = this.sources.folders.includes(root);
    const kind = isTheme ? 'restart' : 'everything';
    void this.#trees.get(root)?.close();
    this.#trees.delete(root);
    if (!statIfPresent(root)?.isDirectory()) return;
    // A wiki's links are published only if they lead to somewhere inside it, and that is watched anyway.
    const tree = new TreeWatcher(root, isTheme, {
      onChange: (file) => this.#onChange(isOfWiki ? wikiEvent(root, file) : { kind, path: join(root, file) }),
      onWatchLost: () => this.#watchAgain(root, kind),
      onError: this.#onError,
    });
    this.#trees.set(root, tree);
    await tree.ready;
  }

  #watchAgain(root: string, kind: WatchEvent['kind']): void {
    this.#watch(root).then(() => this.#onChange({ kind, path: root }), this.#onError);
  }
}

function wikiEvent(root: string, file: string): WatchEvent {
  const path = join(root, file);
  // A name that is not UTF-8 arrives garbled, and cannot be looked up.
  return file === '' || file.includes('\ufffd') ? { kind: 'everything', path } : { kind: 'wiki', path, file };
}

/** Returns a check, which runs `action` if the path's state has changed since the check before. */
function onDifference(stateOf: (path: string) => string, path: string, action: () => void): () => void {
  let last = stateOf(path);
  return () => {
    const state = stateOf(path);
    if (state === last) return;
    last = state;
    action();
  };
}

function fileState(path: string): string {
  return signatureOf(statIfPresent(path));
}

/** A folder such as `.obsidian` counts by being there, while its program keeps writing to it. */
function singleFileState(path: string): string {
  const stats = statIfPresent(path);
  return stats?.isDirectory() ? 'folder' : signatureOf(stats);
}

/** A new folder can get the inode number of one that was just removed, so its time of birth counts too. */
function folderIdentity(path: string): string {
  const stats = statIfPresent(path);
  return stats ? `${stats.dev}:${stats.ino}:${stats.birthtimeMs}` : 'none';
}
