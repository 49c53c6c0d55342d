import { forEachKept } from './sequence.ts';
import type { LineDiff } from './types.ts';

/** Neighbouring lines that one version last changed. */
export interface BlameRun {
  /** The index of that version, from 0. */
  readonly origin: number;
  /** From 1. */
  readonly firstLine: number;
  readonly lines: readonly string[];
}

/** Traces each line of the final text to the version that last changed it. The diffs run oldest first. */
export function blame(diffs: Iterable<LineDiff>): BlameRun[] {
  let origins: number[] = [];
  let finalLines: readonly string[] = [];
  let version = 0;
  for (const { oldLines, newLines, edits } of diffs) {
    const next = new Array<number>(newLines.length).fill(++version);
    forEachKept(edits, oldLines.length, (oldAt, newAt) => {
      next[newAt] = origins[oldAt] ?? 0;
    });
    origins = next;
    finalLines = newLines;
  }

  const runs: BlameRun[] = [];
  let start = 0;
  origins.forEach((origin, at) => {
    if (origins[at + 1] === origin) return;
    runs.push({ origin, firstLine: start + 1, lines: finalLines.slice(start, at + 1) });
    start = at + 1;
  });
  return runs;
}
