import type { PageChanges } from '../../emit/page-changes.ts';
import { remember } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import type { FilesSignature } from '../output/files.ts';
import type { Dependency } from './dependency.ts';
import { type Packed, pack, unpack } from './packed.ts';

/** How one file of the site was made. */
export interface OutputRecord {
  readonly url: string;
  readonly cacheKey: string;
  readonly checksum: number;
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly Problem[];
}

/** The same, with each dependency given by its index among those of the task. */
type StoredOutput = Omit<OutputRecord, 'dependencies'> & { readonly dependencies: readonly number[] };

/** How a task last ran. Its dependencies and problems include those of its outputs. */
export interface TaskRecord extends FilesSignature {
  readonly cacheKey: string;
  readonly dependencies: Packed<Dependency[]>;
  readonly outputs: Packed<StoredOutput[]>;
  readonly problems: readonly Problem[];
  /** Of a page, or of an alias that has a file. */
  readonly changes?: PageChanges | undefined;
}

/** `own` are the dependencies of the task's emitters, apart from those of their outputs. */
export function packOutputs(
  own: readonly Dependency[],
  records: readonly OutputRecord[],
): Pick<TaskRecord, 'dependencies' | 'outputs'> {
  const indexes = new Map(own.map((dependency, index) => [dependency, index]));
  const indexOf = (dependency: Dependency): number => remember(indexes, dependency, () => indexes.size);
  const outputs = records.map((record) => ({ ...record, dependencies: record.dependencies.map(indexOf) }));
  return { dependencies: pack([...indexes.keys()]), outputs: pack<StoredOutput[]>(outputs) };
}

export function unpackOutputs(record: TaskRecord): OutputRecord[] {
  const all = unpack(record.dependencies);
  return unpack(record.outputs).map((output) => ({
    ...output,
    dependencies: output.dependencies.map((index) => all[index] as Dependency),
  }));
}
