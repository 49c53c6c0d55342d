import type { Content, Output } from '../emit/emitter.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { type Problem, SourceChanged, WikigenError } from '../support/problems.ts';
import type { OutputRecord, TaskRecord } from './incremental/task-record.ts';
import { packOutputs } from './incremental/task-record.ts';
import type { DependencyTracker } from './incremental/tracker.ts';
import { checksumOf, holds, remove, signFiles, signWrittenFiles, write } from './output/files.ts';
import { asWriteError } from './output/folder.ts';
import type { Journal } from './output/manifest.ts';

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
  readonly tracker: DependencyTracker;
  readonly journal: Journal;
  emit(): readonly Output[];
}

/** Brings one task's files up to date. It renders only those that are stale, and writes only those that differ. */
export function runTask(run: TaskRun): TaskResult | TaskFailure {
  try {
    return renderAndWrite(run);
  } catch (thrown) {
    const explained = asWriteError(thrown, run.journal.out);
    if (explained instanceof WikigenError) return { failure: explained.problem };
    if (explained instanceof SourceChanged) return { failure: 'source-changed' };
    throw explained;
  }
}

function renderAndWrite({ id, previous, tracker, journal, emit }: TaskRun): TaskResult {
  const { out } = journal;
  const emitted = tracker.record(emit);
  const urls = emitted.value.map(({ url }) => url);
  const deleted = claimFiles(id, urls, previous, journal);
  const owned = new Set(previous.files);
  const valid = new Map(previous.validOutputs.map((record) => [record.url, record]));
  const rendered: string[] = [];
  const written: string[] = [];
  const sizes: number[] = [];

  const save = (url: string, content: Content): number => {
    if (owned.has(url) && holds(`${out}/${url}`, content)) return checksumOf(content);
    const { checksum, size } = write(`${out}/${url}`, content);
    written.push(url);
    sizes.push(size);
    return checksum;
  };
  const outputs = emitted.value.map(({ url, cacheKey, render }): OutputRecord => {
    const earlier = owned.has(url) ? valid.get(url) : undefined;
    if (earlier?.cacheKey === cacheKey && (!previous.isAltered || isIntact(earlier, out))) return earlier;
    const { value, dependencies, problems } = tracker.record(render);
    rendered.push(url);
    return { url, cacheKey, checksum: save(url, value), dependencies, problems };
  });

  const record = {
    ...packOutputs(emitted.dependencies, outputs),
    problems: [emitted, ...outputs].flatMap(({ problems }) => problems),
    ...(written.length === urls.length ? signWrittenFiles(out, urls, sizes) : signFiles(out, urls)),
  };
  return { record, urls, rendered, written, deleted };
}

function isIntact({ url, checksum }: OutputRecord, out: string): boolean {
  const path = `${out}/${url}`;
  return statIfPresent(path)?.isFile() === true && checksumOf({ copyOf: path }) === checksum;
}

/** Deletes what the task no longer makes, and claims what is new in the journal. Returns the deleted files. */
function claimFiles(id: string, urls: readonly string[], previous: PreviousRun, journal: Journal): string[] {
  const { out } = journal;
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
  journal.claim(id, added);
  return deleted;
}
