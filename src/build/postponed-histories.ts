import { chunks, sum } from '../support/collections.ts';
import { addOutputs, type OutputRecord, type TaskRecord } from './incremental/task-record.ts';
import { signFiles } from './output/files.ts';
import type { Task, TaskPage } from './tasks.ts';
import type { RunnerSetup } from './workers/runner.ts';
import { pageOf, WEIGHTS } from './workers/weights.ts';
import type { TaskResult, WrittenOutputs } from './write-task.ts';

/** With more, threads would finish closer together, but neighbouring versions would share less of their work. */
const PARTS_PER_THREAD = 6;

/** Some consecutive files of a page's history, which any thread can write. It is plain data. */
export interface HistoryPart {
  /** Of the page's task. */
  readonly id: string;
  readonly page: TaskPage;
  readonly knownTexts: TaskRecord['knownTexts'];
  readonly urls: readonly string[];
}

interface UnfinishedTask {
  readonly task: Task;
  readonly result: TaskResult;
  /** Those of its postponed outputs that have been written since. */
  readonly done: OutputRecord[];
}

/** The tasks that have written their pages, and left the files of a long history until all pages are done. */
export class PostponedHistories {
  readonly #byId = new Map<string, UnfinishedTask>();

  add(task: Task, result: TaskResult): void {
    this.#byId.set(task.id, { task, result, done: [] });
  }

  get fileCount(): number {
    return sum([...this.#byId.values()], ({ result }) => result.postponed.length);
  }

  /** One part for each page, or several if that page would keep one thread busy long after the others. */
  divide(threadsFor: (weight: number) => number): HistoryPart[] {
    const histories = Array.from(this.#byId, ([id, { task, result }]): HistoryPart => {
      return { id, page: pageOf(task) as TaskPage, knownTexts: result.record.knownTexts, urls: result.postponed };
    });
    const total = sum(histories, WEIGHTS.renderHistory);
    const threads = threadsFor(total);
    if (threads === 1) return histories;
    return histories.flatMap((history) => {
      const count = Math.ceil((WEIGHTS.renderHistory(history) / total) * threads * PARTS_PER_THREAD);
      return chunks(history.urls, Math.ceil(history.urls.length / count)).map((urls) => ({ ...history, urls }));
    });
  }

  /** Takes in a part that has been written. After the last part of a task, it gives that task's whole record. */
  finish(part: HistoryPart, { records }: WrittenOutputs, setup: RunnerSetup): TaskRecord | undefined {
    const { task, result, done } = this.#byId.get(part.id) as UnfinishedTask;
    for (const record of records) done.push(record);
    if (done.length < result.postponed.length) return undefined;
    this.#byId.delete(part.id);
    return {
      ...result.record,
      ...addOutputs(result.record, setup.isIncremental ? done : []),
      ...signFiles(setup.settings.paths.out, result.urls),
      cacheKey: task.cacheKey,
      problems: [result.record, ...done].flatMap(({ problems }) => problems),
    };
  }
}
