import { isDeepStrictEqual } from 'node:util';
import { remember } from '../../support/collections.ts';
import { DEPENDS_ON, type Dependency, pageAskedAbout } from './dependency.ts';
import { type TaskRecord, unpackDependencies } from './task-record.ts';

/** An index for watch mode, from an edit to the dependencies that it can affect. It saves unpacking every task's record. */
export class EditIndex {
  /** The ids of the tasks that have asked about each page. A task that no longer asks stays listed, which is harmless. */
  readonly #idsByPage = new Map<string, Set<string>>();
  readonly #ofWholeWiki = new WeakMap<TaskRecord, readonly Dependency[]>();
  #lastList: readonly Dependency[] = [];

  add(id: string, record: TaskRecord): void {
    if (this.#ofWholeWiki.has(record)) return;
    const ofWholeWiki: Dependency[] = [];
    for (const dependency of unpackDependencies(record)) {
      const page = pageAskedAbout(dependency);
      if (DEPENDS_ON[dependency.method] === 'anything') ofWholeWiki.push(dependency);
      else if (page !== undefined) remember(this.#idsByPage, page, () => new Set()).add(id);
    }
    // Most tasks ask the same few questions about the whole wiki. An edit checks one shared list faster than many copies.
    if (!isDeepStrictEqual(ofWholeWiki, this.#lastList)) this.#lastList = ofWholeWiki;
    this.#ofWholeWiki.set(record, this.#lastList);
  }

  tasksAskingAbout(pages: Iterable<string>): Set<string> {
    return new Set([...pages].flatMap((page) => [...(this.#idsByPage.get(page) ?? [])]));
  }

  /** The dependencies that an edit to any page can affect. Undefined if the record has not been added. */
  ofWholeWiki(record: TaskRecord): readonly Dependency[] | undefined {
    return this.#ofWholeWiki.get(record);
  }
}
