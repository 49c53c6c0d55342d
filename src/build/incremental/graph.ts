import type { PageChanges } from '../../emit/change-log.ts';
import { remember } from '../../support/collections.ts';
import { type Problem, SourceChanged } from '../../support/problems.ts';
import type { Invalidation, Wiki } from '../../wiki/wiki.ts';
import type { FilesSignature } from '../output/files.ts';
import { DEPENDS_ON, type Dependency, fingerprintOf } from './dependency.ts';

/** How one file of the site was made. */
export interface OutputRecord {
  readonly url: string;
  readonly cacheKey: string;
  readonly checksum: number;
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly Problem[];
}

/** How a task last ran. Its dependencies and problems include those of its outputs. */
export interface TaskRecord extends FilesSignature {
  readonly cacheKey: string;
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly Problem[];
  readonly outputs: readonly OutputRecord[];
  /** Of a page, or of an alias that has a file. */
  readonly changes?: PageChanges | undefined;
}

/** What every task was made from, and so which tasks are stale. */
export class DependencyGraph {
  /** By id. */
  readonly tasks: Map<string, TaskRecord>;
  /** Whether every task has been compared with the wiki since the last invalidation. */
  isUpToDate = true;
  #invalidation: Invalidation = new Set();
  /** Today's answers, by method and argument. */
  readonly #fingerprints = new Map<string, string>();

  constructor(tasks = new Map<string, TaskRecord>()) {
    this.tasks = tasks;
  }

  /** Notes what has changed in the wiki. Only the dependencies that this can affect are asked again. */
  invalidate(invalidation: Invalidation): void {
    this.#invalidation = this.isUpToDate ? invalidation : 'everything';
    this.isUpToDate = false;
    this.#fingerprints.clear();
  }

  markUpToDate(): void {
    this.isUpToDate = true;
    this.#fingerprints.clear();
  }

  isStale(id: string, cacheKey: string, wiki: Wiki): boolean {
    const record = this.tasks.get(id);
    return record?.cacheKey !== cacheKey || this.#anyChanged(record.dependencies, wiki);
  }

  /** For a task that is about to run: its outputs whose dependencies hold. It counts as never run until it is recorded. */
  takeValidOutputs(id: string, wiki: Wiki): OutputRecord[] {
    const outputs = this.tasks.get(id)?.outputs ?? [];
    this.tasks.delete(id);
    return outputs.filter(({ dependencies }) => !this.#anyChanged(dependencies, wiki));
  }

  #anyChanged(dependencies: readonly Dependency[], wiki: Wiki): boolean {
    const invalidation = this.#invalidation;
    if (invalidation !== 'everything' && invalidation.size === 0) return false;
    return dependencies.some(
      (dependency) =>
        mayBeAffected(dependency, invalidation) && dependency.fingerprint !== this.#askAgain(dependency, wiki),
    );
  }

  #askAgain({ method, argument }: Dependency, wiki: Wiki): string {
    return remember(this.#fingerprints, `${method} ${argument}`, () => {
      try {
        return fingerprintOf(method, argument, wiki, () => wiki[method](argument));
      } catch (thrown) {
        // The task is then stale, and meets the same edit when it runs.
        if (thrown instanceof SourceChanged) return 'unknown';
        throw thrown;
      }
    });
  }
}

function mayBeAffected({ method, argument }: Dependency, invalidation: Invalidation): boolean {
  const scope = DEPENDS_ON[method];
  return invalidation === 'everything' || scope === 'anything' || (scope === 'page' && invalidation.has(argument));
}
