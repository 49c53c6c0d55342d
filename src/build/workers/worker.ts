// The entry point of a worker thread.

import { workerData } from 'node:worker_threads';
import type { WikiContents } from '../../wiki/wiki.ts';
import { tryToClaim } from './batch-queue.ts';
import type { Batch } from './pool.ts';
import { type Job, type JobHandlers, type Jobs, type RunnerSetup, TaskRunner } from './runner.ts';

// Tinypool puts data of its own first.
const [, setup] = workerData as [unknown, RunnerSetup];
const runner = await TaskRunner.open(setup);
let snapshotId = 0;

export default function runBatch<Name extends Job>({
  job,
  items,
  snapshot,
  claim,
}: Batch<Name>): Jobs[Name]['result'] | undefined {
  if (!tryToClaim(claim)) return undefined;
  if (snapshot && snapshot.id !== snapshotId) {
    runner.setWiki(runner.createWiki(JSON.parse(Buffer.from(snapshot.json).toString()) as WikiContents));
    snapshotId = snapshot.id;
  }
  return (runner as JobHandlers)[job](items);
}
