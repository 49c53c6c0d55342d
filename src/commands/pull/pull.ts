import { accessSync, constants, mkdirSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { lockFolder } from '../../build/output/lock.ts';
import { readPinsOrFail } from '../../repository/pinned-dates.ts';
import { PULL_STATE_FILE, type PullRecordEntry } from '../../repository/pull-record.ts';
import { writing } from '../../repository/replace-file.ts';
import type { ConnectionOptions } from '../../rpc/connection.ts';
import { RequestFailed } from '../../rpc/failure.ts';
import { compareText } from '../../support/collections.ts';
import { type Problem, WikigenError } from '../../support/problems.ts';
import { listChanges } from './changes.ts';
import { connect, explainFatal } from './connect.ts';
import type { PullContext, PullProgress } from './context.ts';
import { attachmentFiles, pageFiles } from './file-names.ts';
import { InfoViews } from './info-views.ts';
import { LocalCopy } from './local-copy.ts';
import { pinDates } from './pins.ts';
import { PullRecord } from './record.ts';
import { PullState } from './state.ts';
import { Transfer } from './transfer.ts';
import { Visibility } from './visibility.ts';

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
  /** How many of the folder's pages and attachments a build for anonymous visitors will withhold because of the record. */
  readonly withheld: number;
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
    const { full: isFull, concurrency, onProgress } = options;
    const [record, copy, views] = [new PullRecord(folder), new LocalCopy(folder, state), new InfoViews(client.server)];
    try {
      const result = await run({ client, views, state, record, copy, isFull, concurrency, onProgress }, folder);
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
    throw new WikigenError('other-wiki', join(folder, PULL_STATE_FILE), message);
  }
  state.wiki = base.href;
  if (isFull) state.since = null;
  state.save();
  return state;
}

async function run(context: PullContext, folder: string): Promise<PullResult> {
  const { state, record, views } = context;
  const changes = await listChanges(context);
  const visibility = new Visibility(context);
  await visibility.survey(changes);
  const transfer = new Transfer(context, visibility);
  await transfer.run(changes.pages);
  state.since = changes.since;
  state.pending = [...transfer.pending];
  for (const entry of record.all())
    if (!isInFolder(entry, context)) record.set(entry.page, entry.attachment, undefined);
  record.save();

  const problems = [...transfer.problems, ...visibility.problems(), ...views.problems()]
    .map((problem) => ({ ...problem, file: problem.file && join(folder, problem.file) }))
    .sort((a, b) => compareText(a.message, b.message));
  return { ...transfer.copied, pending: transfer.pending.size, withheld: record.all().length, problems };
}

/** The state alone cannot tell, because it may have been lost, or a pull killed before it could note a file. */
function isInFolder({ page, attachment }: PullRecordEntry, { state, copy }: PullContext): boolean {
  try {
    if (state.copied(page, attachment)) return true;
    if (attachment === null) return copy.hasEntry(pageFiles(page, state).current);
    return copy.hasEntry(posix.dirname(attachmentFiles(page, attachment, state).sidecar));
  } catch (thrown) {
    // No file can have that name.
    if (thrown instanceof RequestFailed) return false;
    throw thrown;
  }
}
