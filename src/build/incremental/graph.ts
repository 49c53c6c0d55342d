import { remember } from '../../support/collections.ts';
import { SourceChanged } from '../../support/problems.ts';
import type { Invalidation, Wiki } from '../../wiki/wiki.ts';
import type { Question } from './dependency.ts';
import { ask, DEPENDS_ON, type Dependency, fingerprintOf, METHODS, pageAskedAbout } from './dependency.ts';
import { EditIndex } from './edit-index.ts';
import { type OutputRecord, type TaskRecord, unpackDependencies, unpackOutputs } from './task-record.ts';

/** What every task was made from, and so which tasks are stale. */
export class DependencyGraph {
  readonly #records: Map<string, TaskRecord>;
  #isUpToDate = true;
  #invalidation: Invalidation = new Set();
  /** The fingerprints of the wiki's current answers, by method and arguments. */
  readonly #fingerprints = new Map(METHODS.map((method) => [method, new Map<string, string>()]));
  readonly #editIndex = new EditIndex();
  /** The ids of the tasks that asked about a page which the last edit touched. */
  #nearEdit: ReadonlySet<string> = new Set();

  constructor(saved?: ReadonlyMap<string, TaskRecord>) {
    this.#records = new Map(saved);
  }

  /** How each task last ran, by its id. */
  get records(): ReadonlyMap<string, TaskRecord> {
    return this.#records;
  }

  /** Whether every task has been compared with the wiki since the last invalidation. */
  get isUpToDate(): boolean {
    return this.#isUpToDate;
  }

  record(id: string, record: TaskRecord): void {
    this.#records.set(id, record);
  }

  /** The task then counts as never run. */
  forget(id: string): void {
    this.#records.delete(id);
  }

  forgetAll(): void {
    this.#records.clear();
  }

  /** Notes what has changed in the wiki. Only the dependencies that this can affect are asked again. */
  invalidate(invalidation: Invalidation): void {
    this.#invalidation = this.#isUpToDate ? invalidation : 'everything';
    this.#nearEdit = this.#editIndex.tasksAskingAbout(invalidation === 'everything' ? [] : invalidation);
    this.#isUpToDate = false;
    this.#forgetAnswers();
  }

  markUpToDate(): void {
    this.#isUpToDate = true;
    this.#forgetAnswers();
  }

  isStale(id: string, cacheKey: string, wiki: Wiki): boolean {
    const record = this.#records.get(id);
    if (record?.cacheKey !== cacheKey) return true;
    if (this.#invalidation === 'everything') return this.#anyChanged(unpackDependencies(record), wiki);
    if (this.#invalidation.size === 0) return false;
    // Unless the task asked about an edited page, only its questions about the whole wiki can have new answers.
    const ofWholeWiki = this.#nearEdit.has(id) ? undefined : this.#editIndex.ofWholeWiki(record);
    return this.#anyChanged(ofWholeWiki ?? unpackDependencies(record), wiki);
  }

  /** Indexes the tasks' dependencies, so that the next edit need not look at them all. */
  prepare(): void {
    for (const [id, record] of this.#records) this.#editIndex.add(id, record);
  }

  /** The records of a task's outputs whose dependencies still have the same answers. */
  validOutputs(id: string, wiki: Wiki): OutputRecord[] {
    const record = this.#records.get(id);
    const outputs = record ? unpackOutputs(record) : [];
    return outputs.filter(({ dependencies }) => !this.#anyChanged(dependencies, wiki));
  }

  #forgetAnswers(): void {
    for (const answers of this.#fingerprints.values()) answers.clear();
  }

  #anyChanged(dependencies: readonly Dependency[], wiki: Wiki): boolean {
    const invalidation = this.#invalidation;
    return dependencies.some(
      (dependency) =>
        mayBeAffected(dependency, invalidation) && dependency.fingerprint !== this.#askAgain(dependency, wiki),
    );
  }

  #askAgain(question: Question, wiki: Wiki): string {
    return remember(
      this.#fingerprints.get(question.method) as Map<string, string>,
      JSON.stringify(question.args),
      () => {
        try {
          return fingerprintOf(question, wiki, () => ask(wiki, question));
        } catch (thrown) {
          // This matches no fingerprint. So the task runs, meets the same change, and has the build start over.
          if (thrown instanceof SourceChanged) return 'unknown';
          throw thrown;
        }
      },
    );
  }
}

function mayBeAffected(question: Question, invalidation: Invalidation): boolean {
  if (invalidation === 'everything' || DEPENDS_ON[question.method] === 'anything') return true;
  const page = pageAskedAbout(question);
  return page !== undefined && invalidation.has(page);
}
