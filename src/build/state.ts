import type { Options } from '../config/load.ts';
import type { Settings } from '../config/settings.ts';
import { Repository } from '../repository/repository.ts';
import type { Problem } from '../support/problems.ts';
import { judgeWithCache } from '../wiki/access/exclusions.ts';
import { loadSettings } from '../wiki/load-settings.ts';
import type { Releases } from '../wiki/releases.ts';
import type { Invalidation, Wiki } from '../wiki/wiki.ts';
import { Cache } from './incremental/cache.ts';
import { DependencyGraph } from './incremental/graph.ts';
import { type LockedFolder, OutputFolder } from './output/folder.ts';
import type { Manifest } from './output/manifest.ts';
import { releasesOf } from './releases.ts';
import { SaveGuard } from './save-guard.ts';
import { type Scan, Scanner } from './scanner.ts';
import { SearchStep } from './search.ts';
import { listPageTasks, type Task } from './tasks.ts';
import { WorkerPool } from './workers/pool.ts';
import { TaskRunner } from './workers/runner.ts';

interface Setup {
  readonly mode: BuildState['mode'];
  readonly cwd: string;
  readonly repository: Repository;
  readonly runner: TaskRunner;
  readonly problems: readonly Problem[];
}

/** What lasts from one build to the next: in memory in watch mode, and otherwise through the cache. */
export class BuildState {
  /** `check` writes nothing, and so uses no cache. */
  readonly mode: 'once' | 'watch' | 'check';
  readonly cwd: string;
  readonly settings: Settings;
  /** The problems of the configuration and the cache. */
  readonly problems: Problem[];
  readonly runner: TaskRunner;
  readonly pool: WorkerPool;
  readonly scanner: Scanner;
  readonly saveGuard: SaveGuard | undefined;
  readonly graph: DependencyGraph;
  readonly search: SearchStep;
  /** Undefined until the first scan. */
  wiki: Wiki | undefined;
  /** That wiki's releases, if the settings name any. */
  releases: Releases | null = null;
  /** The tasks for that wiki's pages, by id. */
  readonly pageTasks = new Map<string, Task>();
  /** Whether this state differs from the one in the cache. */
  hasUnsavedWork = false;
  readonly #repository: Repository;
  readonly #folder: OutputFolder;
  readonly #cache: Cache | null;

  private constructor({ mode, cwd, repository, runner, problems }: Setup) {
    const { settings, theme } = runner;
    this.mode = mode;
    this.cwd = cwd;
    this.settings = settings;
    this.problems = [...problems];
    this.runner = runner;
    this.#repository = repository;
    this.#folder = new OutputFolder(settings.paths);
    this.#cache = mode === 'check' ? null : Cache.open(settings, theme, (problem) => this.problems.push(problem));
    repository.logCache = this.#cache;
    if (this.#cache) judgeWithCache(settings, this.#cache);
    this.pool = new WorkerPool(runner);
    // The threads start while this one reads the cache and lists the wiki.
    this.pool.startFor('scan', repository.roughPageCount());
    const saved = this.#cache?.loadState();
    this.saveGuard = mode === 'watch' ? new SaveGuard() : undefined;
    this.scanner = new Scanner(settings, repository, this.pool, saved, this.saveGuard);
    this.graph = new DependencyGraph(saved?.tasks);
    this.search = new SearchStep(settings.site.language, this.#cache, saved?.searchChecksum ?? null);
    if (saved && saved.fixedNow !== settings.fixedNow) this.graph.invalidate('everything');
  }

  static async open(options: Options, mode: BuildState['mode']): Promise<BuildState> {
    const { settings, problems } = loadSettings(options);
    const repository = new Repository(settings);
    try {
      const isIncremental = mode === 'watch' || (mode === 'once' && settings.paths.cache !== null);
      const runner = await TaskRunner.open({ settings, store: repository.store, isIncremental });
      return new BuildState({ mode, cwd: options.cwd ?? process.cwd(), repository, runner, problems });
    } catch (thrown) {
      repository.close();
      throw thrown;
    }
  }

  /** The wiki after a scan. Edits are applied to the last one where that can be done, which is much less work. */
  updateWiki({ edited, isEditsOnly }: Scan): Wiki {
    const isUnchanged = isEditsOnly && edited.length === 0;
    let invalidation: Invalidation = 'everything';
    if (isUnchanged) invalidation = new Set();
    else if (isEditsOnly && this.wiki) invalidation = this.wiki.applyEdits(edited);
    const kept = invalidation === 'everything' ? undefined : this.wiki;
    this.wiki = kept ?? this.runner.createWiki(this.scanner.contents());
    // A new tag can change the task of any page, whether or not that was edited.
    this.releases = releasesOf(this.#repository, this.wiki, this.scanner.records, this.settings);
    const names = kept && !this.releases ? edited.map(({ name }) => name) : undefined;
    if (!names) this.pageTasks.clear();
    for (const task of listPageTasks(this.wiki, this.scanner.records, this.runner, this.releases, names))
      this.pageTasks.set(task.id, task);
    this.hasUnsavedWork ||= !isUnchanged;
    this.graph.invalidate(invalidation);
    this.pool.setWiki(this.wiki);
    return this.wiki;
  }

  /** Runs `write` with the output folder locked. Outside watch mode, the cache is saved under the same lock. */
  async writeSite(onWait: (() => void) | undefined, write: (folder: LockedFolder) => Promise<void>): Promise<Manifest> {
    try {
      return await this.#folder.withLock(onWait, async (folder) => {
        await write(folder);
        if (this.mode === 'once') await Promise.all([this.pool.stop(), this.saveCache()]);
      });
    } catch (thrown) {
      // The records are of no use if the build stopped before it had checked them all, or kept no dependencies in them.
      if (!this.graph.isUpToDate || !this.runner.setup.isIncremental) this.#forgetOutputs();
      throw thrown;
    }
  }

  saveCache(): void {
    if (!this.hasUnsavedWork || !this.graph.isUpToDate) return;
    this.hasUnsavedWork = false;
    this.#cache?.saveState({
      fixedNow: this.settings.fixedNow,
      pages: this.scanner.records,
      files: this.scanner.files,
      tasks: this.graph.records,
      searchChecksum: this.search.save(),
    });
  }

  async close(): Promise<void> {
    await this.pool.stop();
    this.#repository.close();
  }

  #forgetOutputs(): void {
    this.graph.forgetAll();
    this.search.forget();
  }
}
