import { linesBefore } from './line-diff.ts';
import type { LineDiff } from './types.ts';

/** Neighbouring lines that one version last changed. */
export interface BlameRun<Version> {
  readonly version: Version;
  /** From 1. */
  readonly firstLine: number;
  readonly lines: readonly string[];
}

/** A line of the final text, and where it is in an earlier version. */
type Trace = readonly [final: number, line: number];

/**
 * Traces each line of the last version to the version that last changed it, through both sides of a merge. Moving a line
 * does not change it. Each version comes after its parents.
 */
export function blame<Version>(
  versions: readonly Version[],
  parentsOf: (version: Version) => readonly Version[],
  diff: (from: Version, to: Version) => LineDiff,
): BlameRun<Version>[] {
  const last = versions.at(-1) as Version;
  const lines = diff(last, last).newLines;
  const origins = lines.map(() => last);
  const pending = new Map<Version, Trace[]>([[last, lines.map((_, at) => [at, at])]]);
  for (const version of versions.toReversed()) {
    let traces = pending.get(version) ?? [];
    pending.delete(version);
    if (traces.length === 0) continue;
    const sides = parentsOf(version).map((parent) => ({ parent, changes: diff(parent, version) }));
    // A merge that took one side's text as it was has nothing from the others.
    const taken = sides.find(({ changes }) => changes.edits.length === 0);
    for (const { parent, changes } of taken ? [taken] : sides) {
      const before = linesBefore(changes);
      const inherited = traces.flatMap(([final, line]): Trace[] =>
        before[line] === undefined ? [] : [[final, before[line]]],
      );
      pending.set(parent, inherited.concat(pending.get(parent) ?? []));
      traces = traces.filter(([, line]) => before[line] === undefined);
    }
    for (const [final] of traces) origins[final] = version;
  }

  const runs: BlameRun<Version>[] = [];
  let start = 0;
  origins.forEach((version, at) => {
    if (origins[at + 1] === version) return;
    runs.push({ version, firstLine: start + 1, lines: lines.slice(start, at + 1) });
    start = at + 1;
  });
  return runs;
}
