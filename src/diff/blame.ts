import { forEachUnchanged } from './sequence.ts';
import type { LineDiff } from './types.ts';

/** Neighbouring lines that one version last changed. */
export interface BlameRun<Version> {
  readonly version: Version;
  /** From 1. */
  readonly firstLine: number;
  readonly lines: readonly string[];
}

/**
 * Traces each line of the last of two or more versions to the version that last changed it. Moving a line does not
 * change it. `diffTo` gives the diff between the version at an index and the one before.
 */
export function blame<Version>(versions: readonly Version[], diffTo: (at: number) => LineDiff): BlameRun<Version>[] {
  /** For each line, the index of its version. */
  let origins: number[] = [];
  let finalLines: readonly string[] = [];
  for (let at = 1; at < versions.length; at++) {
    const diff = diffTo(at);
    origins = originsAfter(diff, origins, at);
    finalLines = diff.newLines;
  }

  const runs: BlameRun<Version>[] = [];
  let start = 0;
  origins.forEach((origin, at) => {
    if (origins[at + 1] === origin) return;
    runs.push({ version: versions[origin] as Version, firstLine: start + 1, lines: finalLines.slice(start, at + 1) });
    start = at + 1;
  });
  return runs;
}

function originsAfter({ oldLines, newLines, edits, moves }: LineDiff, before: number[], version: number): number[] {
  const after = new Array<number>(newLines.length).fill(version);
  const keep = (oldAt: number, newAt: number): void => {
    after[newAt] = before[oldAt] ?? 0;
  };
  forEachUnchanged(edits, oldLines.length, keep);
  for (const move of moves) {
    forEachUnchanged(move.edits, move.oldEnd - move.oldStart, (oldAt, newAt) =>
      keep(move.oldStart + oldAt, move.newStart + newAt),
    );
  }
  return after;
}
