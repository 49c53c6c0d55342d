import { append } from '../../support/collections.ts';
import type { PullContext, PullStep } from './context.ts';

/** Runs an action for each page, a few at a time. The first error stops it, and is thrown once the others have ended. */
export async function inParallel(
  step: PullStep,
  names: readonly string[],
  { concurrency, onProgress }: Pick<PullContext, 'concurrency' | 'onProgress'>,
  action: (name: string) => Promise<void>,
): Promise<void> {
  // Names that differ only in case take turns, as on some disks they are one file.
  const groups = new Map<string, string[]>();
  for (const name of names) append(groups, name.toLowerCase(), name);
  const queue = groups.values();
  const failures: unknown[] = [];
  let done = 0;
  const work = async (): Promise<void> => {
    for (const group of queue) {
      for (const name of group) {
        if (failures.length > 0) return;
        await action(name);
        onProgress(step, ++done, names.length);
      }
    }
  };
  await Promise.all(Array.from({ length: concurrency }, () => work().catch((thrown) => failures.push(thrown))));
  if (failures.length > 0) throw failures[0];
}
