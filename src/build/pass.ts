import { type Problem, SourceChanged, WikigenError } from '../support/problems.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { remove } from './output/files.ts';
import type { LockedFolder } from './output/folder.ts';
import type { BuildStats } from './result.ts';
import type { Progress } from './scanner.ts';
import type { BuildState } from './state.ts';
import { CHANGES_TASK, SEARCH_TASK, type Task } from './tasks.ts';
import type { PreviousRun, TaskFailure, TaskResult } from './write-task.ts';

type TaskKey = Pick<Task, 'id' | 'cacheKey'>;

const SEARCH_INDEX: TaskKey = { id: SEARCH_TASK, cacheKey: '' };

/** Brings the output folder up to date with one state of the wiki. */
export class BuildPass {
  readonly #state: BuildState;
  readonly #wiki: Wiki;
  readonly #folder: LockedFolder;
  readonly #stats: BuildStats;
  /** The tasks whose files somebody else has changed or deleted. */
  readonly #altered = new Set<string>();
  #failure: Problem | 'source-changed' | undefined;
  #didWork = false;
  #isSearchStale = false;

  constructor(state: BuildState, wiki: Wiki, folder: LockedFolder, stats: BuildStats) {
    this.#state = state;
    this.#wiki = wiki;
    this.#folder = folder;
    this.#stats = stats;
  }

  get hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  /** Deletes the files of every task that is no longer wanted. */
  removeObsoleteFiles(siteTasks: readonly Task[]): void {
    const { manifest } = this.#folder;
    const { graph, pageTasks, settings } = this.#state;
    const others = new Set([SEARCH_TASK, CHANGES_TASK, ...siteTasks.map(({ id }) => id)]);
    const isObsolete = (id: string): boolean => !pageTasks.has(id) && !others.has(id);
    const obsolete = new Set([...manifest.owners(), ...graph.records.keys()].filter(isObsolete));
    const urls = [...obsolete].flatMap((id) => manifest.filesOf(id));
    remove(settings.paths.out, urls);
    for (const url of urls) this.#stats.deleted.push(url);
    for (const id of obsolete) {
      manifest.set(id, []);
      graph.forget(id);
      this.#didWork = true;
    }
  }

  /** Compares the site's files with the sizes and times that they were left with. */
  async findAlteredFiles(): Promise<void> {
    const { graph, pool } = this.#state;
    const { manifest, isAsLeft } = this.#folder;
    if (isAsLeft) return;
    const items = Array.from(graph.records, ([id, { signature }]) => ({ id, urls: manifest.filesOf(id), signature }));
    await pool.run('findAltered', items, (ids) => {
      for (const id of ids) this.#altered.add(id);
    });
  }

  async runPageTasks(tasks: readonly Task[], onProgress: Progress | undefined): Promise<void> {
    const { graph, pool, search } = this.#state;
    let stale = tasks.filter((task) => this.#isStale(task));
    this.#isSearchStale = this.#didWork || stale.length > 0 || this.#isStale(SEARCH_INDEX);
    if (this.#isSearchStale && !search.load()) {
      // The words of the unchanged pages are lost with the cached index, and only their tasks can supply them again.
      graph.forgetAll();
      stale = [...tasks];
    }
    const items = stale.map((task) => ({ task, previous: this.#takePreviousRun(task) }));
    let done = 0;
    await pool.run('render', items, ({ results, counts }, batch) => {
      search.add(counts);
      for (const [at, { task }] of batch.entries()) this.#record(task, results[at] as TaskResult | TaskFailure);
      done += batch.length;
      onProgress?.('Writing', done, items.length);
    });
  }

  /** A worker, if there is one, writes the lists while this thread writes the search index. */
  async runSiteTasks(tasks: readonly Task[]): Promise<void> {
    const items = tasks
      .filter((task) => this.#isStale(task))
      .map((task) => ({ task, previous: this.#takePreviousRun(task) }));
    const { results } = await this.#state.pool.runAlongside('render', items, () => this.#writeSearchIndex());
    for (const [at, { task }] of items.entries()) this.#record(task, results[at] as TaskResult | TaskFailure);
  }

  /** Throws if a task failed. The journal is then kept, because only it lists the files of a half-done task. */
  finish(): void {
    this.#state.graph.markUpToDate();
    this.#state.runner.forgetScannedTrees();
    this.#state.hasUnsavedWork ||= this.#didWork;
    if (this.#failure === 'source-changed') throw new SourceChanged();
    if (this.#failure) throw new WikigenError(this.#failure.code, this.#failure.file, this.#failure.message);
  }

  #writeSearchIndex(): void {
    if (!this.#isSearchStale) return;
    const { runner, search } = this.#state;
    const outputs = search.outputs(this.#wiki, runner.context);
    const result = runner.writeOutputs(SEARCH_TASK, outputs, this.#takePreviousRun(SEARCH_INDEX));
    // The index holds words that a page no longer has. Stopping before `finish` drops it, along with every record.
    if ('failure' in result && result.failure === 'source-changed') throw new SourceChanged();
    this.#record(SEARCH_INDEX, result);
  }

  #isStale({ id, cacheKey }: TaskKey): boolean {
    return this.#altered.has(id) || this.#state.graph.isStale(id, cacheKey, this.#wiki);
  }

  /** From here on the task counts as never run, so that it stays stale if it fails. */
  #takePreviousRun({ id }: TaskKey): PreviousRun {
    const { graph } = this.#state;
    const { manifest, isNew } = this.#folder;
    const validOutputs = graph.validOutputs(id, this.#wiki);
    graph.forget(id);
    return { files: manifest.filesOf(id), validOutputs, isAltered: this.#altered.has(id), isNewFolder: isNew };
  }

  #record({ id, cacheKey }: TaskKey, result: TaskResult | TaskFailure): void {
    this.#didWork = true;
    if ('failure' in result) {
      // A problem that the user must mend counts for more than an edit during the build.
      if (typeof this.#failure !== 'object') this.#failure = result.failure;
      return;
    }
    this.#state.graph.record(id, { ...result.record, cacheKey });
    this.#folder.manifest.set(id, result.urls);
    for (const list of ['rendered', 'written', 'deleted'] as const) {
      for (const url of result[list]) this.#stats[list].push(url);
    }
  }
}
