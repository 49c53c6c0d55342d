import type { Output } from '../emit/emitter.ts';
import { SITE_EMITTERS } from '../emit/emitters.ts';
import { digest } from '../support/hash.ts';
import { type Problem, SourceChanged, WikigenError } from '../support/problems.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { displacedFiles } from './displaced-files.ts';
import type { TaskRecord } from './incremental/task-record.ts';
import { unpackOutputs } from './incremental/task-record.ts';
import { isIntact, remove, signFiles } from './output/files.ts';
import type { LockedFolder } from './output/folder.ts';
import { PostponedHistories } from './postponed-histories.ts';
import type { BuildStats } from './result.ts';
import type { Progress } from './scanner.ts';
import type { BuildState } from './state.ts';
import { staticOutputs } from './static-outputs.ts';
import { CHANGES_TASK, FRONT_TASK, SEARCH_TASK, STATIC_TASK, type Task } from './tasks.ts';
import type { PreviousRun, TaskFailure, TaskResult, WrittenOutputs } from './write-task.ts';

type TaskKey = Pick<Task, 'id' | 'cacheKey'>;

const SEARCH_INDEX: TaskKey = { id: SEARCH_TASK, cacheKey: '' };
const REVIEW: TaskKey = { id: 'review', cacheKey: '' };

/** Brings the output folder up to date with one state of the wiki. */
export class BuildPass {
  readonly #state: BuildState;
  readonly #wiki: Wiki;
  readonly #folder: LockedFolder;
  readonly #stats: BuildStats;
  /** The tasks whose files somebody else has changed or deleted. */
  readonly #altered = new Set<string>();
  readonly #postponed = new PostponedHistories();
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

  /** Deletes the files of every task that is no longer wanted, and those that pass from one task to another. */
  removeObsoleteFiles(siteTasks: readonly Task[]): void {
    const { manifest } = this.#folder;
    const { graph, pageTasks, settings } = this.#state;
    const others = new Set([SEARCH_TASK, CHANGES_TASK, STATIC_TASK, ...siteTasks.map(({ id }) => id)]);
    if (settings.since !== null) others.add(REVIEW.id);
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
    const releasedTexts = this.#state.releases?.texts.keys() ?? [];
    for (const id of [...SITE_EMITTERS.keys(), CHANGES_TASK, FRONT_TASK, ...releasedTexts])
      this.#removeDisplacedFiles(id);
  }

  #removeDisplacedFiles(id: string): void {
    const { manifest } = this.#folder;
    const displaced = new Set(displacedFiles(id, manifest.filesOf(id), this.#wiki));
    if (displaced.size === 0) return;
    remove(this.#state.settings.paths.out, [...displaced]);
    for (const url of displaced) this.#stats.deleted.push(url);
    manifest.set(
      id,
      manifest.filesOf(id).filter((url) => !displaced.has(url)),
    );
    this.#state.graph.forget(id);
    this.#didWork = true;
  }

  /**
   * Compares the site's files with the sizes and times that they were left with. Those that differ may only have been
   * copied, as when CI restores the site, so their checksums decide.
   */
  async findAlteredFiles(): Promise<void> {
    const { graph, pool, settings } = this.#state;
    const { manifest, isAsLeft } = this.#folder;
    if (isAsLeft) return;
    const { out } = settings.paths;
    const items = Array.from(graph.records, ([id, { signature }]) => ({ id, urls: manifest.filesOf(id), signature }));
    await pool.run('findTouched', items, (ids) => {
      for (const id of ids) {
        const record = graph.records.get(id) as TaskRecord;
        const urls = new Set(manifest.filesOf(id));
        // The files are signed first, so that the next build notices a change that comes while they are read.
        const signed = signFiles(out, [...urls]);
        const outputs = unpackOutputs(record);
        const isCopy = outputs.length === urls.size && outputs.every((one) => urls.has(one.url) && isIntact(one, out));
        if (isCopy) graph.record(id, { ...record, ...signed });
        else this.#altered.add(id);
        this.#state.hasUnsavedWork = true;
      }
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
      for (const [at, { task }] of batch.entries()) {
        const result = results[at] as TaskResult | TaskFailure;
        if ('postponed' in result && result.postponed.length > 0) this.#postponed.add(task, result);
        this.#record(task, result);
      }
      done += batch.length;
      onProgress?.('Writing', done, items.length);
    });
  }

  /** How many files of long histories are yet to be written. */
  get postponedFiles(): number {
    return this.#postponed.fileCount;
  }

  async writeLongHistories(onProgress: Progress | undefined): Promise<void> {
    const { graph, pool, runner } = this.#state;
    const total = this.postponedFiles;
    const parts = this.#postponed.divide((weight) => pool.threadsFor('renderHistory', weight));
    let done = 0;
    await pool.run('renderHistory', parts, (results, batch) => {
      for (const [at, part] of batch.entries()) {
        const result = results[at] as WrittenOutputs | TaskFailure;
        if ('failure' in result) {
          this.#fail(result);
          continue;
        }
        this.#count({ rendered: part.urls, written: result.written, deleted: [] });
        const record = this.#postponed.finish(part, result, runner.setup);
        if (record) graph.record(part.id, record);
        done += part.urls.length;
      }
      onProgress?.('Writing', done, total);
    });
  }

  /** Any edit can change a review, so it is emitted in every build. Only its stale files are rendered. */
  writeReview(outputs: readonly Output[]): void {
    this.#record(REVIEW, this.#state.runner.writeEmitted(REVIEW.id, outputs, this.#takePreviousRun(REVIEW)));
  }

  /** A worker, if there is one, writes the lists while this thread writes the search index. */
  async runSiteTasks(tasks: readonly Task[]): Promise<void> {
    const items = tasks
      .filter((task) => this.#isStale(task))
      .map((task) => ({ task, previous: this.#takePreviousRun(task) }));
    const { results } = await this.#state.pool.runAlongside('render', items, () => this.#writeSearchIndex());
    for (const [at, { task }] of items.entries()) this.#record(task, results[at] as TaskResult | TaskFailure);
  }

  copyStaticFiles(): void {
    const { runner, settings, graph } = this.#state;
    const { outputs, owned, problems } = staticOutputs(this.#wiki, this.#folder.manifest, settings);
    const files = this.#folder.manifest.filesOf(STATIC_TASK);
    if (outputs.length + problems.length + files.length === 0 && !graph.records.has(STATIC_TASK)) return;
    const task = { id: STATIC_TASK, cacheKey: digest(JSON.stringify([outputs, problems])) };
    if (!this.#isStale(task)) return;
    const previous = { ...this.#takePreviousRun(task), files: owned, staticFiles: [] };
    this.#record(task, runner.writeEmitted(STATIC_TASK, outputs, previous, problems));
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
    const result = runner.writeEmitted(SEARCH_TASK, outputs, this.#takePreviousRun(SEARCH_INDEX));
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
    const knownTexts = graph.records.get(id)?.knownTexts;
    graph.forget(id);
    return {
      files: manifest.filesOf(id),
      validOutputs,
      isAltered: this.#altered.has(id),
      isNewFolder: isNew,
      staticFiles: manifest.filesOf(STATIC_TASK),
      knownTexts,
    };
  }

  #record({ id, cacheKey }: TaskKey, result: TaskResult | TaskFailure): void {
    this.#didWork = true;
    if ('failure' in result) {
      this.#fail(result);
      return;
    }
    // A task stays stale until all of its files are written.
    if (result.postponed.length === 0) this.#state.graph.record(id, { ...result.record, cacheKey });
    this.#folder.manifest.set(id, result.urls);
    this.#count(result);
  }

  /** A problem that the user must mend counts for more than an edit during the build. */
  #fail({ failure }: TaskFailure): void {
    if (typeof this.#failure !== 'object') this.#failure = failure;
  }

  #count(files: Record<keyof BuildStats, readonly string[]>): void {
    for (const list of ['rendered', 'written', 'deleted'] as const) {
      for (const url of files[list]) this.#stats[list].push(url);
    }
  }
}
