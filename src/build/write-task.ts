import type { Output } from '../emit/emitter.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { type Problem, SourceChanged, WikigenError } from '../support/problems.ts';
import { FileTable } from '../wiki/addresses/file-table.ts';
import type { EmittedTask } from './emit-task.ts';
import { pack } from './incremental/packed.ts';
import type { OutputRecord, TaskRecord } from './incremental/task-record.ts';
import { packOutputs } from './incremental/task-record.ts';
import type { DependencyTracker, Recorded } from './incremental/tracker.ts';
import { checksumOf, type FilesSignature, holds, isIntact, remove, signFiles } from './output/files.ts';
import { asWriteError } from './output/folder.ts';
import type { SiteWriter } from './output/writer.ts';
import type { BuildStats } from './result.ts';

/** What is known of a task's files before it runs. */
export interface PreviousRun {
  /** The URLs that the manifest lists for the task. */
  readonly files: readonly string[];
  /** The records of its outputs whose dependencies still have the same answers. */
  readonly validOutputs: readonly OutputRecord[];
  /** Somebody else has changed or deleted one of its files. */
  readonly isAltered: boolean;
  /** The output folder held no site, so only a dot file can be in the way. */
  readonly isNewFolder: boolean;
  /** The static files in the output folder. They make room for any file of the site. */
  readonly staticFiles: readonly string[];
  readonly knownTexts: TaskRecord['knownTexts'];
}

/** What a task did. It is plain data, to be sent to the main thread. */
export interface TaskResult extends BuildStats {
  readonly record: Omit<TaskRecord, 'cacheKey'>;
  /** All of its files. */
  readonly urls: readonly string[];
  /** Those of them that are stale, and were left for later. The record lacks them. */
  readonly postponed: readonly string[];
}

/** Some outputs that have been rendered. */
export interface WrittenOutputs {
  readonly records: readonly OutputRecord[];
  /** The URLs of those whose bytes changed. */
  readonly written: string[];
}

/** Why a task has to run again: a file of the wiki changed under it, or there is a problem for the user to mend. */
export interface TaskFailure {
  readonly failure: Problem | 'source-changed';
}

/** A task that has been rendered, but whose files may still be in the writer's queue. */
export interface QueuedTask extends Omit<TaskResult, 'record'> {
  readonly record: Omit<TaskResult['record'], keyof FilesSignature>;
}

/**
 * Renders those outputs of a task that are stale, and hands those that differ from their files to the writer.
 * With `postponesHistory`, the files of the history are only claimed.
 */
export function writeTask(
  { id, postponesHistory }: { readonly id: string; readonly postponesHistory: boolean },
  emitted: Recorded<EmittedTask>,
  previous: PreviousRun,
  tracker: DependencyTracker,
  writer: SiteWriter,
): QueuedTask {
  const { outputs, history = [], changes, knownTexts = {} } = emitted.value;
  const urls = [...outputs, ...history].map(({ url }) => url);
  const deleted = claimFiles(id, urls, previous, writer);
  const owned = new Set(previous.files);
  const valid = new Map(previous.validOutputs.map((record) => [record.url, record]));
  const kept: OutputRecord[] = [];
  const isStale = ({ url, cacheKey }: Output): boolean => {
    const earlier = owned.has(url) ? valid.get(url) : undefined;
    if (earlier?.cacheKey !== cacheKey || (previous.isAltered && !isIntact(earlier, writer.out))) return true;
    kept.push(earlier);
    return false;
  };
  const due = outputs.filter(isStale);
  const ofHistory = history.filter(isStale);
  // If a file went, a version may have become private. Its text must then leave the other files at once.
  if (!postponesHistory || deleted.length > 0) for (const output of ofHistory.splice(0)) due.push(output);
  // Another thread may write the postponed files before this one next writes any.
  if (ofHistory.length > 0) writer.saveClaims();

  const { records, written } = writeOutputs(due, (url) => owned.has(url), tracker, writer);
  const all = [...kept, ...records];
  const record = {
    ...packOutputs(emitted.dependencies, tracker.isIncremental ? all : []),
    problems: [emitted, ...all].flatMap(({ problems }) => problems),
    changes,
    knownTexts: Object.keys(knownTexts).length > 0 ? pack(knownTexts) : undefined,
  };
  const rendered = due.map(({ url }) => url);
  return { record, urls, rendered, written, deleted, postponed: ofHistory.map(({ url }) => url) };
}

/** Renders outputs whose files have been claimed, and hands those that differ from their files to the writer. */
export function writeOutputs(
  outputs: readonly Output[],
  mayExist: (url: string) => boolean,
  tracker: DependencyTracker,
  writer: SiteWriter,
): WrittenOutputs {
  const written: string[] = [];
  const records = outputs.map(({ url, cacheKey, render }): OutputRecord => {
    const { value: content, dependencies, problems } = tracker.record(render);
    const isSame = mayExist(url) && holds(`${writer.out}/${url}`, content);
    if (!isSame) written.push(url);
    const checksum = isSame ? checksumOf(content) : writer.write(url, content);
    return { url, cacheKey, checksum, dependencies, problems };
  });
  return { records, written };
}

/** Empties the writer's queue, and adds the signature of each task's files to its record. */
export function finishTasks(
  tasks: readonly (QueuedTask | TaskFailure)[],
  writer: SiteWriter,
): (TaskResult | TaskFailure)[] {
  const errors = writer.flush();
  return tasks.map((task) => {
    if ('failure' in task) return task;
    const lost = task.written.find((url) => errors.has(url));
    if (lost !== undefined) return failureOf(errors.get(lost), writer.out);
    return { ...task, record: { ...task.record, ...signFiles(writer.out, task.urls) } };
  });
}

/** What a task threw, as plain data. A fault in wikigen itself is thrown on. */
export function failureOf(thrown: unknown, out: string): TaskFailure {
  const error = asWriteError(thrown, out);
  if (error instanceof WikigenError) return { failure: error.problem };
  if (error instanceof SourceChanged) return { failure: 'source-changed' };
  throw error;
}

/** Deletes what the task no longer makes, and claims what is new in the journal. Returns the deleted files. */
function claimFiles(id: string, urls: readonly string[], previous: PreviousRun, writer: SiteWriter): string[] {
  const { out } = writer;
  const [before, after] = [new Set(previous.files), new Set(urls)];
  // Deleting comes first because, on a disk that ignores case, an old name and a new one can be the same file.
  const deleted = previous.files.filter((url) => !after.has(url));
  remove(out, deleted);
  const added = urls.filter((url) => !before.has(url));
  if (added.length > 0 && previous.staticFiles.length > 0) {
    const needed = new FileTable(added);
    remove(
      out,
      previous.staticFiles.filter((url) => needed.inTheWayOf(url) && statIfPresent(`${out}/${url}`)?.isFile()),
    );
  }
  // Even a folder that held no site may hold dot files.
  const inTheWay = added.find(
    (url) => (!previous.isNewFolder || url.startsWith('.')) && statIfPresent(`${out}/${url}`),
  );
  if (inTheWay !== undefined) {
    const message = 'The site needs this name, but wikigen did not write the file that has it. Move that file away.';
    throw new WikigenError('output-not-ours', `${out}/${inTheWay}`, message);
  }
  writer.claim(id, added);
  return deleted;
}
