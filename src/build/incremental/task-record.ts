import type { PageChanges } from '../../emit/history/page-changes.ts';
import type { KnownTexts } from '../../emit/pages/version-texts.ts';
import { remember } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import type { FilesSignature } from '../output/files.ts';
import type { Dependency, Method } from './dependency.ts';
import { type Packed, pack, unpack } from './packed.ts';

/** How one file of the site was made. */
export interface OutputRecord {
  readonly url: string;
  readonly cacheKey: string;
  readonly checksum: number;
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly Problem[];
}

// These are most of what a build keeps, so they are stored without the names of their fields.
type StoredDependency = [method: Method, args: readonly string[], fingerprint: string];
/** `indexes` point into the task's dependencies, which its outputs share. */
type StoredOutput = [url: string, cacheKey: string, checksum: number, indexes: number[], problems: readonly Problem[]];

/** How a task last ran. Its dependencies and problems include those of its outputs. */
export interface TaskRecord extends FilesSignature {
  readonly cacheKey: string;
  readonly dependencies: Packed<StoredDependency[]>;
  readonly outputs: Packed<StoredOutput[]>;
  readonly problems: readonly Problem[];
  /** The changes of a page, or of an alias that has a file. */
  readonly changes?: PageChanges | undefined;
  readonly knownTexts?: Packed<KnownTexts> | undefined;
}

type PackedOutputs = Pick<TaskRecord, 'dependencies' | 'outputs'>;

/** Packs a task's dependencies and outputs for its record. `own` is what its emitters asked before any rendering. */
export function packOutputs(own: readonly Dependency[], records: readonly OutputRecord[]): PackedOutputs {
  const indexes = new Map(own.map((dependency, index) => [dependency, index]));
  const indexOf = (dependency: Dependency): number => remember(indexes, dependency, () => indexes.size);
  const outputs = records.map(
    ({ url, cacheKey, checksum, dependencies, problems }): StoredOutput => [
      url,
      cacheKey,
      checksum,
      dependencies.map(indexOf),
      problems,
    ],
  );
  const dependencies = Array.from(
    indexes.keys(),
    ({ method, args, fingerprint }): StoredDependency => [method, args, fingerprint],
  );
  return { dependencies: pack(dependencies), outputs: pack(outputs) };
}

/** What is packed already, with further outputs. */
export function addOutputs(packed: PackedOutputs, added: readonly OutputRecord[]): PackedOutputs {
  const dependencies = unpackDependencies(packed);
  return packOutputs(dependencies, [...unpackOutputs(packed, dependencies), ...added]);
}

export function unpackDependencies(record: PackedOutputs): Dependency[] {
  return unpack(record.dependencies).map(([method, args, fingerprint]) => ({ method, args, fingerprint }));
}

export function unpackOutputs(record: PackedOutputs, all = unpackDependencies(record)): OutputRecord[] {
  return unpack(record.outputs).map(([url, cacheKey, checksum, indexes, problems]) => ({
    url,
    cacheKey,
    checksum,
    dependencies: indexes.map((index) => all[index] as Dependency),
    problems,
  }));
}
