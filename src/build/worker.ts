import { workerData } from 'node:worker_threads';
import type { Settings } from '../config/settings.ts';
import type { TextStore } from '../repository/texts.ts';
import type { PageSummary } from '../wiki/summary.ts';
import { Wiki } from '../wiki/wiki.ts';
import { type Jobs, type Worker, Workshop } from './workshop.ts';

export interface WorkerData {
  readonly settings: Settings;
  readonly store: TextStore;
}

/** The summaries as JSON in shared memory, so that they go with every batch at no cost and are read once. */
export interface Snapshot {
  readonly id: number;
  readonly json: SharedArrayBuffer;
}

export interface Batch<Kind extends keyof Jobs> {
  readonly kind: Kind;
  readonly items: readonly Jobs[Kind]['item'][];
  readonly snapshot: Snapshot | null;
}

type Handler = <Kind extends keyof Jobs>(batch: Batch<Kind>) => Jobs[Kind]['result'];

/** Gives the function that the pool calls on a worker thread. */
async function openWorker(): Promise<Handler> {
  // The pool puts data of its own first.
  const [, { settings, store }] = workerData as [unknown, WorkerData];
  const workshop = await Workshop.open(settings, store);
  let shown = 0;
  return ({ kind, items, snapshot }) => {
    if (snapshot && snapshot.id !== shown) {
      workshop.show(new Wiki(JSON.parse(Buffer.from(snapshot.json).toString()) as PageSummary[], settings, store));
      shown = snapshot.id;
    }
    return (workshop as Worker)[kind](items);
  };
}

export default await openWorker();
