import { availableParallelism } from 'node:os';
import { setImmediate as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import { chunks } from '../support/collections.ts';
import { lazyPackage } from '../support/lazy.ts';
import { threadEntry } from '../support/package.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { Batch, Snapshot, WorkerData } from './worker.ts';
import type { Jobs, Worker, Workshop } from './workshop.ts';

const tinypool = lazyPackage<typeof import('tinypool')>('tinypool');

/** How many items make it worth having another thread, which takes a tenth of a second to start. */
const ITEMS_PER_THREAD: Readonly<Record<keyof Jobs, number>> = {
  scan: 1000,
  survey: 1,
  stampOutputs: 1000,
  render: 300,
  check: 500,
};
const LARGEST_BATCH = 200;
const MOST_THREADS = 8;
/** So that a worker has its next batch at hand while this thread is busy with one of its own. */
const BATCHES_IN_FLIGHT = 3;

/** Shares out jobs between this thread and, if they are large enough, worker threads. */
export class Crew {
  readonly #workshop: Workshop;
  #pool: Tinypool | undefined;
  #wiki: Wiki | undefined;
  #snapshot: Snapshot | undefined;
  #snapshots = 0;
  #offered: Promise<unknown> | undefined;

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
  }

  /** Must be called again whenever the wiki has changed. */
  show(wiki: Wiki): void {
    this.#workshop.show(wiki);
    this.#wiki = wiki;
    this.#snapshot = undefined;
  }

  /** Results arrive in no particular order. Even after a failure, it returns only when no thread is at work. */
  async run<Kind extends keyof Jobs>(
    kind: Kind,
    items: readonly Jobs[Kind]['item'][],
    receive: (result: Jobs[Kind]['result'], batch: readonly Jobs[Kind]['item'][]) => void,
  ): Promise<void> {
    const threads = this.#threadsFor(kind, items.length);
    const queue = chunks(
      items,
      Math.min(LARGEST_BATCH, Math.ceil(items.length / (threads > 1 ? threads * 8 : 1)) || 1),
    ).reverse();
    const drain = async (perform: (batch: Jobs[Kind]['item'][]) => Promise<Jobs[Kind]['result']>): Promise<void> => {
      try {
        for (let batch = queue.pop(); batch; batch = queue.pop()) receive(await perform(batch), batch);
      } finally {
        queue.length = 0;
      }
    };
    const pool = threads > 1 ? this.#startPool(threads - 1) : undefined;
    const snapshot = pool && (kind === 'render' || kind === 'check') ? this.#takeSnapshot() : null;
    const local = drain(async (batch) => {
      if (queue.length > 0 || pool) await pause();
      return (this.#workshop as Worker)[kind](batch);
    });
    // Batches would only wait behind a worker's long job, and this thread for them.
    const free = Promise.race([this.#offered, local]).catch(() => {});
    const remote = Array.from({ length: pool ? pool.options.maxThreads * BATCHES_IN_FLIGHT : 0 }, () =>
      free.then(() => drain(async (batch) => pool?.run({ kind, items: batch, snapshot } satisfies Batch<Kind>))),
    );
    for (const ended of await Promise.allSettled([...remote, local]))
      if (ended.status === 'rejected') throw ended.reason;
  }

  /** Gives one batch to a worker, if there is any. */
  offer<Kind extends keyof Jobs>(
    kind: Kind,
    items: readonly Jobs[Kind]['item'][],
  ): Promise<Jobs[Kind]['result']> | undefined {
    const result = this.#pool?.run({ kind, items, snapshot: this.#snapshot ?? null } satisfies Batch<Kind>);
    this.#offered = result;
    return result;
  }

  /** Has a worker do one batch while this thread does `meanwhile`, if one is at work on this wiki already. */
  async alongside<Kind extends keyof Jobs>(
    kind: Kind,
    items: readonly Jobs[Kind]['item'][],
    meanwhile: () => void,
  ): Promise<Jobs[Kind]['result']> {
    const remote = this.#snapshot && this.offer(kind, items);
    try {
      meanwhile();
    } finally {
      await Promise.allSettled([remote]);
    }
    return remote ?? (this.#workshop as Worker)[kind](items);
  }

  /** Starts the threads that a job of this size will need, so that they are ready when it comes. */
  expect(kind: keyof Jobs, items: number): void {
    const threads = this.#threadsFor(kind, items);
    if (threads > 1) this.#startPool(threads - 1);
  }

  /** Ends the worker threads while this one does `meanwhile`. They start again when they are next needed. */
  async dismiss(meanwhile?: () => void): Promise<void> {
    const ended = this.#pool?.destroy();
    this.#pool = undefined;
    meanwhile?.();
    await ended;
  }

  #threadsFor(kind: keyof Jobs, items: number): number {
    const { threads } = this.#workshop.equipment.settings;
    if (threads !== null) return items > 1 ? threads : 1;
    return Math.min(availableParallelism(), MOST_THREADS, 1 + Math.floor(items / ITEMS_PER_THREAD[kind]));
  }

  #startPool(workers: number): Tinypool {
    const { settings, store } = this.#workshop.equipment;
    this.#pool ??= new (tinypool().Tinypool)({
      filename: pathToFileURL(threadEntry('build/worker.ts').file).href,
      workerData: { settings, store } satisfies WorkerData,
      minThreads: workers,
      maxThreads: workers,
      concurrentTasksPerWorker: BATCHES_IN_FLIGHT,
      execArgv: threadEntry('build/worker.ts').execArgv,
      trackUnmanagedFds: false,
    });
    return this.#pool;
  }

  #takeSnapshot(): Snapshot {
    if (this.#snapshot) return this.#snapshot;
    const text = JSON.stringify(this.#wiki?.summaries());
    const json = new SharedArrayBuffer(Buffer.byteLength(text));
    Buffer.from(json).write(text);
    this.#snapshot = { id: ++this.#snapshots, json };
    return this.#snapshot;
  }
}
