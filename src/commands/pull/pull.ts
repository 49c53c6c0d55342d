import { accessSync, constants, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { lockFolder } from '../../build/output/lock.ts';
import { readPinsOrFail } from '../../repository/pinned-dates.ts';
import { writing } from '../../repository/replace-file.ts';
import type { ConnectionOptions } from '../../rpc/connection.ts';
import { compareText } from '../../support/collections.ts';
import { type Problem, WikigenError } from '../../support/problems.ts';
import { listChanges } from './changes.ts';
import { connect, explainFatal } from './connect.ts';
import type { PullContext } from './context.ts';
import { notOnServer } from './failures.ts';
import { LocalCopy } from './local-copy.ts';
import { pinDates } from './pins.ts';
import { PullState, STATE_FILE } from './state.ts';
import { type PullProgress, Transfer } from './transfer.ts';

export interface PullOptions extends ConnectionOptions {
  readonly concurrency: number;
  /** Fetch everything again, not only what `getRecentChanges` reports. */
  readonly full: boolean;
  readonly onProgress: PullProgress;
  readonly onWait: () => void;
}

export interface PullResult {
  /** What is new to the folder. */
  readonly pages: number;
  readonly versions: number;
  readonly attachments: number;
  /** How many pages were refused, failed, or have local edits in the way. */
  readonly pending: number;
  /** Their files are absolute. */
  readonly problems: readonly Problem[];
}

/** Copies a live wiki into a folder in JSPWiki's format, or brings such a copy up to date. */
export async function pullWiki(url: URL, destination: string, options: PullOptions): Promise<PullResult> {
  const folder = resolve(destination);
  const { client, problems } = await connect(url, options);
  const unlock = await lock(folder, options.onWait);
  try {
    const state = openState(folder, client.server.base, options.full);
    const context: PullContext = { client, state, copy: new LocalCopy(folder, state), isFull: options.full };
    try {
      const result = await run(context, folder, options);
      return { ...result, problems: [...problems, ...result.problems] };
    } finally {
      pinDates(folder, state);
      state.save();
    }
  } catch (thrown) {
    throw explainFatal(client.server.base, thrown);
  } finally {
    unlock();
  }
}

function lock(folder: string, onWait: () => void): Promise<() => void> {
  writing(folder, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
  return lockFolder(folder, onWait);
}

function openState(folder: string, base: URL, isFull: boolean): PullState {
  // A damaged dates file should stop the pull now, not at its end.
  readPinsOrFail(folder);
  const state = new PullState(folder);
  if (state.wiki !== undefined && state.wiki !== base.href && !isFull) {
    const message = `This folder is a copy of ${state.wiki}. Choose another, or add --full if the wiki has moved.`;
    throw new WikigenError('other-wiki', join(folder, STATE_FILE), message);
  }
  state.wiki = base.href;
  if (isFull) state.since = null;
  state.save();
  return state;
}

async function run(
  context: PullContext,
  folder: string,
  { concurrency, onProgress }: PullOptions,
): Promise<PullResult> {
  const { pages, gone, since } = await listChanges(context);
  const transfer = new Transfer(context, concurrency, onProgress);
  await transfer.run(pages);
  context.state.since = since;
  context.state.pending = [...transfer.pending];

  const problems = [...transfer.problems, ...gone.map((name) => notOnServer(`The page "${name}"`, true))]
    .map((problem) => ({ ...problem, file: problem.file && join(folder, problem.file) }))
    .sort((a, b) => compareText(a.message, b.message));
  return { ...transfer.copied, pending: transfer.pending.size, problems };
}
