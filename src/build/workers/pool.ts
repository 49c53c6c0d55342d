import { availableParallelism } from 'node:os';
import { setImmediate as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import { chunks } from '../../support/collections.ts';
import { lazyPackage } from '../../support/lazy.ts';
import { threadEntry } from '../../support/package.ts';
import type { Wiki } from '../../wiki/wiki.ts';
import type { Items, Job, JobHandlers, Jobs, TaskRunner } from './runner.ts';

const tinypool = lazyPackage<typeof import('tinypool')>('tinypool');

/** How many items make it worth having another thread, which takes a tenth of a second to start. */
const ITEMS_PER_THREAD: Readonly<Record<Job, number>> = { scan: 1000, findAltered: 1000, render: 300, check: 500 };
const NEEDS_WIKI: ReadonlySet<Job> = new Set(['render', 'check']);
/** The most items in a batch. With more, one thread would be idle at the end while another finishes its batches. */
const LARGEST_BATCH = 50;
const MOST_THREADS = 8;
/** How many batches a worker is sent ahead, so that it has work while the main thread is busy with its own. */
const BATCHES_IN_FLIGHT = 3;

/** The page summaries as JSON in shared memory, which every batch can carry at no cost. A worker parses it once. */
interface WikiSnapshot {
  readonly id: number;
  readonly json: SharedArrayBuffer;
}

export interface Batch<Name extends Job> {
  readonly job: Name;
  readonly items: Items<Name>;
  readonly snapshot: WikiSnapshot | null;
}

/** Shares jobs between the main thread and, if they are large enough, worker threads. */
export class WorkerPool {
  readonly #runner: TaskRunner;
  #workers: Tinypool | undefined;
  #wiki: Wiki | undefined;
  #snapshot: WikiSnapshot | undefined;
  #snapshots = 0;

  /** `runner` is the main thread's. */
  constructor(runner: TaskRunner) {
    this.#runner = runner;
  }

  /** Must be called again whenever the wiki has changed. */
  setWiki(wiki: Wiki): void {
    this.#runner.setWiki(wiki);
    this.#wiki = wiki;
    this.#snapshot = undefined;
  }

  /** Runs a job in batches, whose results arrive in any order. Even after a failure, it waits for every thread. */
  async run<Name extends Job>(
    job: Name,
    items: Items<Name>,
    receive: (result: Jobs[Name]['result'], batch: Items<Name>) => void,
  ): Promise<void> {
    const threads = this.#threadsFor(job, items.length);
    const workers = threads > 1 ? this.#start(threads - 1) : undefined;
    const queue = chunks(items, Math.min(LARGEST_BATCH, Math.ceil(items.length / (workers ? threads * 8 : 1)) || 1));
    const drain = async (
      end: 'shift' | 'pop',
      perform: (batch: Items<Name>) => Promise<Jobs[Name]['result']>,
    ): Promise<void> => {
      try {
        for (let batch = queue[end](); batch; batch = queue[end]()) receive(await perform(batch), batch);
      } finally {
        queue.length = 0;
      }
    };
    // The main thread and the workers start at opposite ends, so a page is mostly rendered where it was scanned.
    const remote = Array.from({ length: workers ? workers.options.maxThreads * BATCHES_IN_FLIGHT : 0 }, () =>
      drain('pop', (batch) => this.#runRemotely(job, batch)),
    );
    const local = drain('shift', async (batch) => {
      // The workers' results are taken in during this pause.
      if (workers || queue.length > 0) await pause();
      return (this.#runner as JobHandlers)[job](batch);
    });
    for (const ended of await Promise.allSettled([...remote, local]))
      if (ended.status === 'rejected') throw ended.reason;
  }

  /** Runs one batch and `meanwhile`: side by side if a worker knows this wiki already, and otherwise in turn. */
  async runAlongside<Name extends Job>(
    job: Name,
    items: Items<Name>,
    meanwhile: () => void,
  ): Promise<Jobs[Name]['result']> {
    const remote = this.#workers && this.#snapshot ? this.#runRemotely(job, items) : undefined;
    try {
      meanwhile();
    } finally {
      await Promise.allSettled([remote]);
    }
    return remote ?? (this.#runner as JobHandlers)[job](items);
  }

  /** Starts the threads that a job of this size will need, so that they are ready when it comes. */
  startFor(job: Job, items: number): void {
    const threads = this.#threadsFor(job, items);
    if (threads > 1) this.#start(threads - 1);
  }

  /** Ends the worker threads. They start again when they are next needed. */
  async stop(): Promise<void> {
    const workers = this.#workers;
    this.#workers = undefined;
    await workers?.destroy();
  }

  #threadsFor(job: Job, items: number): number {
    const { threads } = this.#runner.settings;
    if (threads !== null) return items > 1 ? threads : 1;
    return Math.min(availableParallelism(), MOST_THREADS, 1 + Math.floor(items / ITEMS_PER_THREAD[job]));
  }

  #start(count: number): Tinypool {
    const { file, execArgv } = threadEntry('build/workers/worker.ts');
    this.#workers ??= new (tinypool().Tinypool)({
      filename: pathToFileURL(file).href,
      workerData: this.#runner.setup,
      minThreads: count,
      maxThreads: count,
      concurrentTasksPerWorker: BATCHES_IN_FLIGHT,
      execArgv,
      trackUnmanagedFds: false,
    });
    return this.#workers;
  }

  #runRemotely<Name extends Job>(job: Name, items: Items<Name>): Promise<Jobs[Name]['result']> {
    const batch: Batch<Name> = { job, items, snapshot: NEEDS_WIKI.has(job) ? this.#takeSnapshot() : null };
    return (this.#workers as Tinypool).run(batch);
  }

  #takeSnapshot(): WikiSnapshot {
    if (this.#snapshot) return this.#snapshot;
    const text = JSON.stringify(this.#wiki?.contents());
    const json = new SharedArrayBuffer(Buffer.byteLength(text));
    Buffer.from(json).write(text);
    this.#snapshot = { id: ++this.#snapshots, json };
    return this.#snapshot;
  }
}
