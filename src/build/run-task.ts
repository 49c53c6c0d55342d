import type { Content, Output } from '../emit/emitter.ts';
import type { PageChanges } from '../emit/history/page-changes.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { type Problem, SourceChanged, WikigenError } from '../support/problems.ts';
import type { OutputRecord, TaskRecord } from './incremental/task-record.ts';
import { packOutputs } from './incremental/task-record.ts';
import type { DependencyTracker } from './incremental/tracker.ts';
import { checksumOf, type FilesSignature, holds, remove, signFiles, signWrittenFiles } from './output/files.ts';
import { asWriteError } from './output/folder.ts';
import type { SiteWriter } from './output/writer.ts';

/** What is known of a task's files before it runs. */
export interface PreviousRun {
  /** Those that the manifest lists for it. */
  readonly files: readonly string[];
  /** The records of those whose dependencies still have the same answers. */
  readonly validOutputs: readonly OutputRecord[];
  /** Somebody else has changed or deleted one of its files. */
  readonly isAltered: boolean;
  /** The output folder held no site, so only a dot file can be in the way. */
  readonly isNewFolder: boolean;
}

export interface TaskResult {
  readonly record: Omit<TaskRecord, 'cacheKey'>;
  readonly urls: readonly string[];
  readonly rendered: readonly string[];
  readonly written: readonly string[];
  readonly deleted: readonly string[];
}

/** The task has to run again: at once if a page changed under it, and otherwise after the user has acted. */
export interface TaskFailure {
  readonly failure: Problem | 'source-changed';
}

export interface TaskRun {
  readonly id: string;
  readonly previous: PreviousRun;
  emit(): { readonly outputs: readonly Output[]; readonly changes?: PageChanges | undefined };
}

/** A task that has been rendered, but whose files may still be in the writer's queue. */
interface RenderedTask extends Omit<TaskResult, 'record'> {
  readonly record: Omit<TaskResult['record'], keyof FilesSignature>;
  /** Of the files in `written`. */
  readonly sizes: readonly number[];
}

/** Brings the files of some tasks up to date. It renders only those that are stale, and writes only those that differ. */
export function runTasks(
  runs: readonly TaskRun[],
  tracker: DependencyTracker,
  writer: SiteWriter,
): (TaskResult | TaskFailure)[] {
  try {
    const tasks = runs.map((run) => {
      try {
        return renderTask(run, tracker, writer);
      } catch (thrown) {
        return failureOf(thrown);
      }
    });
    writer.flush();
    return tasks.map((task) => ('failure' in task ? task : signTask(task, writer.out)));
  } catch (thrown) {
    // The tasks share the writer's queue, so any of them may have lost a file.
    const failure = failureOf(asWriteError(thrown, writer.out));
    return runs.map(() => failure);
  }
}

/** Anything that we have no words for is thrown on. */
function failureOf(thrown: unknown): TaskFailure {
  if (thrown instanceof WikigenError) return { failure: thrown.problem };
  if (thrown instanceof SourceChanged) return { failure: 'source-changed' };
  throw thrown;
}

function renderTask({ id, previous, emit }: TaskRun, tracker: DependencyTracker, writer: SiteWriter): RenderedTask {
  const { out } = writer;
  const emitted = tracker.record(emit);
  const urls = emitted.value.outputs.map(({ url }) => url);
  const deleted = claimFiles(id, urls, previous, writer);
  const owned = new Set(previous.files);
  const valid = new Map(previous.validOutputs.map((record) => [record.url, record]));
  const rendered: string[] = [];
  const written: string[] = [];
  const sizes: number[] = [];

  const save = (url: string, content: Content): number => {
    if (owned.has(url) && holds(`${out}/${url}`, content)) return checksumOf(content);
    const { checksum, size } = writer.write(url, content);
    written.push(url);
    sizes.push(size);
    return checksum;
  };
  const outputs = emitted.value.outputs.map(({ url, cacheKey, render }): OutputRecord => {
    const earlier = owned.has(url) ? valid.get(url) : undefined;
    if (earlier?.cacheKey === cacheKey && (!previous.isAltered || isIntact(earlier, out))) return earlier;
    const { value, dependencies, problems } = tracker.record(render);
    rendered.push(url);
    return { url, cacheKey, checksum: save(url, value), dependencies, problems };
  });

  const record = {
    problems: [emitted, ...outputs].flatMap(({ problems }) => problems),
    changes: emitted.value.changes,
    ...packOutputs(emitted.dependencies, tracker.isIncremental ? outputs : []),
  };
  return { record, urls, rendered, written, deleted, sizes };
}

function signTask({ record, urls, rendered, written, deleted, sizes }: RenderedTask, out: string): TaskResult {
  const { signature, bytes } =
    written.length === urls.length ? signWrittenFiles(out, urls, sizes) : signFiles(out, urls);
  // One list for all three is copied only once on its way from a worker.
  const shared = (some: readonly string[]): readonly string[] => (some.length === urls.length ? urls : some);
  return {
    record: { signature, bytes, ...record },
    urls,
    rendered: shared(rendered),
    written: shared(written),
    deleted,
  };
}

function isIntact({ url, checksum }: OutputRecord, out: string): boolean {
  const path = `${out}/${url}`;
  return statIfPresent(path)?.isFile() === true && checksumOf({ copyOf: path }) === checksum;
}

/** Deletes what the task no longer makes, and claims what is new in the journal. Returns the deleted files. */
function claimFiles(id: string, urls: readonly string[], previous: PreviousRun, writer: SiteWriter): string[] {
  const { out } = writer;
  const [before, after] = [new Set(previous.files), new Set(urls)];
  // Deleting comes first because, on a disk that ignores case, an old name and a new one can be the same file.
  const deleted = previous.files.filter((url) => !after.has(url));
  remove(out, deleted);
  const added = urls.filter((url) => !before.has(url));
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
