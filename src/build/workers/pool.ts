import { availableParallelism } from 'node:os';
import { setImmediate as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import { sum } from '../../support/collections.ts';
import { lazyPackage } from '../../support/lazy.ts';
import { threadEntry } from '../../support/package.ts';
import type { Wiki } from '../../wiki/wiki.ts';
import type { Claim } from './batch-queue.ts';
import { BatchQueue, newClaim } from './batch-queue.ts';
import type { Items, Job, JobHandlers, Jobs, TaskRunner } from './runner.ts';
import { WEIGHTS } from './weights.ts';

const tinypool = lazyPackage<typeof import('tinypool')>('tinypool');

/** How much weight makes it worth having another thread, which takes a tenth of a second to start. */
const WEIGHT_PER_THREAD: Readonly<Record<Job, number>> = {
  scan: 1000,
  findTouched: 1000,
  render: 300,
  renderHistory: 300,
  check: 500,
};
const NEEDS_WIKI: ReadonlySet<Job> = new Set(['render', 'renderHistory', 'check']);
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
  readonly claim: Claim;
}

/** Shares jobs between the main thread and, if they are large enough, worker threads. */
export class WorkerPool {
  /** The main thread's. */
  readonly runner: TaskRunner;
  #workers: Tinypool | undefined;
  #wiki: Wiki | undefined;
  #snapshot: WikiSnapshot | undefined;
  #snapshots = 0;

  constructor(runner: TaskRunner) {
    this.runner = runner;
  }

  /** Must be called again whenever the wiki has changed. */
  setWiki(wiki: Wiki): void {
    this.runner.setWiki(wiki);
    this.#wiki = wiki;
    this.#snapshot = undefined;
  }

  /** Runs a job in batches, whose results arrive in any order. Even after a failure, it waits for every thread. */
  async run<Name extends Job>(
    job: Name,
    items: Items<Name>,
    receive: (result: Jobs[Name]['result'], batch: Items<Name>) => void,
  ): Promise<void> {
    const weigh = WEIGHTS[job];
    const threads = this.threadsFor(job, sum(items, weigh));
    const workers = threads > 1 ? this.#start(threads - 1) : undefined;
    const queue = new BatchQueue(items, weigh, threads);

    const runHere = async (): Promise<void> => {
      for (let batch = queue.takeForMainThread(); batch; batch = queue.takeForMainThread()) {
        receive((this.runner as JobHandlers)[job](batch), batch);
        // The workers' results are taken in during this pause.
        if (workers || !queue.isEmpty) await pause();
      }
    };
    const runThere = async (): Promise<void> => {
      for (let offer = queue.offerToWorker(); offer; offer = queue.offerToWorker()) {
        const result = await this.#runRemotely(job, offer.items, offer.claim);
        if (result !== undefined) receive(result, offer.items);
      }
    };
    const remote = Array<typeof runThere>(workers ? workers.options.maxThreads * BATCHES_IN_FLIGHT : 0).fill(runThere);
    const loops = [...remote, runHere].map((loop) =>
      loop().catch((thrown) => {
        queue.cancel();
        throw thrown;
      }),
    );
    for (const ended of await Promise.allSettled(loops)) if (ended.status === 'rejected') throw ended.reason;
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
    return (await remote) ?? (this.runner as JobHandlers)[job](items);
  }

  /** Starts the threads that a job of this size will need, so that they are ready when it comes. */
  startFor(job: Job, weight: number): void {
    const threads = this.threadsFor(job, weight);
    if (threads > 1) this.#start(threads - 1);
  }

  /** Ends the worker threads. They start again when they are next needed. */
  async stop(): Promise<void> {
    const workers = this.#workers;
    this.#workers = undefined;
    await workers?.destroy();
  }

  threadsFor(job: Job, weight: number): number {
    const { threads } = this.runner.settings;
    if (threads !== null) return weight > 1 ? threads : 1;
    return Math.min(availableParallelism(), MOST_THREADS, 1 + Math.floor(weight / WEIGHT_PER_THREAD[job]));
  }

  #start(count: number): Tinypool {
    const { file, execArgv } = threadEntry('build/workers/worker.ts');
    this.#workers ??= new (tinypool().Tinypool)({
      filename: pathToFileURL(file).href,
      workerData: this.runner.setup,
      minThreads: count,
      maxThreads: count,
      concurrentTasksPerWorker: BATCHES_IN_FLIGHT,
      execArgv,
      trackUnmanagedFds: false,
    });
    return this.#workers;
  }

  /** Gives undefined if the main thread has claimed the batch by the time that the worker comes to it. */
  #runRemotely<Name extends Job>(
    job: Name,
    items: Items<Name>,
    claim = newClaim(),
  ): Promise<Jobs[Name]['result'] | undefined> {
    const batch: Batch<Name> = { job, items, claim, snapshot: NEEDS_WIKI.has(job) ? this.#takeSnapshot() : null };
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
