import { type Problem, SourceChanged, WikigenError } from '../support/problems.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { remove } from './output/files.ts';
import type { LockedFolder } from './output/folder.ts';
import type { BuildStats } from './result.ts';
import type { PreviousRun, TaskFailure, TaskResult } from './run-task.ts';
import type { Progress } from './scanner.ts';
import type { BuildState } from './state.ts';
import { CHANGES_TASK, SEARCH_TASK, type Task } from './tasks.ts';

type TaskKey = Pick<Task, 'id' | 'cacheKey'>;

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
    const obsolete = new Set([...manifest.owners(), ...graph.tasks.keys()].filter(isObsolete));
    const urls = [...obsolete].flatMap((id) => manifest.filesOf(id));
    remove(settings.paths.out, urls);
    for (const url of urls) this.#stats.deleted.push(url);
    for (const id of obsolete) {
      manifest.set(id, []);
      graph.tasks.delete(id);
      this.#didWork = true;
    }
  }

  /** Compares the site's files with the sizes and times that they were left with. */
  async findAlteredFiles(): Promise<void> {
    const { graph, pool } = this.#state;
    const { manifest, isAsLeft } = this.#folder;
    if (isAsLeft) return;
    const items = Array.from(graph.tasks, ([id, { signature }]) => ({ id, urls: manifest.filesOf(id), signature }));
    await pool.run('findAltered', items, (ids) => {
      for (const id of ids) this.#altered.add(id);
    });
  }

  async runPageTasks(tasks: readonly Task[], onProgress: Progress | undefined): Promise<void> {
    const items = this.#staleAmong(tasks);
    let done = 0;
    await this.#state.pool.run('render', items, ({ results, counts }, batch) => {
      this.#state.search.add(counts);
      for (const [at, { task }] of batch.entries()) this.#record(task, results[at] as TaskResult | TaskFailure);
      done += batch.length;
      onProgress?.('Writing', done, items.length);
    });
  }

  /** A worker, if there is one, writes the lists while this thread writes the search index. */
  async runSiteTasks(tasks: readonly Task[]): Promise<void> {
    const items = this.#staleAmong(tasks);
    const { results } = await this.#state.pool.runAlongside('render', items, () => this.#writeSearchIndex());
    for (const [at, { task }] of items.entries()) this.#record(task, results[at] as TaskResult | TaskFailure);
  }

  /** Throws if a task failed. That leaves the journal in place, which alone knows the files of a half-done task. */
  finish(): void {
    this.#state.graph.markUpToDate();
    this.#state.runner.forgetScannedTexts();
    this.#state.hasUnsavedWork ||= this.#didWork;
    if (this.#failure === 'source-changed') throw new SourceChanged();
    if (this.#failure) throw new WikigenError(this.#failure.code, this.#failure.file, this.#failure.message);
  }

  #writeSearchIndex(): void {
    const { runner, search } = this.#state;
    const task = { id: SEARCH_TASK, cacheKey: '' };
    if (!this.#didWork && !this.#isStale(task)) return;
    const result = runner.write(task.id, this.#takePreviousRun(task), (context) => search.outputs(this.#wiki, context));
    // Here it means that the cached index is unusable, and with it the record of every page.
    if ('failure' in result && result.failure === 'source-changed') throw new SourceChanged();
    this.#record(task, result);
  }

  #staleAmong(tasks: readonly Task[]): { task: Task; previous: PreviousRun }[] {
    return tasks.filter((task) => this.#isStale(task)).map((task) => ({ task, previous: this.#takePreviousRun(task) }));
  }

  #isStale({ id, cacheKey }: TaskKey): boolean {
    return this.#altered.has(id) || this.#state.graph.isStale(id, cacheKey, this.#wiki);
  }

  #takePreviousRun({ id }: TaskKey): PreviousRun {
    return {
      files: this.#folder.manifest.filesOf(id),
      validOutputs: this.#state.graph.takeValidOutputs(id, this.#wiki),
      isAltered: this.#altered.has(id),
      isNewFolder: this.#folder.isNew,
    };
  }

  #record({ id, cacheKey }: TaskKey, result: TaskResult | TaskFailure): void {
    this.#didWork = true;
    if ('failure' in result) {
      // A problem that the user must mend counts for more than an edit during the build.
      if (typeof this.#failure !== 'object') this.#failure = result.failure;
      return;
    }
    this.#state.graph.tasks.set(id, { cacheKey, ...result.record });
    this.#folder.manifest.set(id, result.urls);
    for (const list of ['rendered', 'written', 'deleted'] as const) {
      for (const url of result[list]) this.#stats[list].push(url);
    }
  }
}
