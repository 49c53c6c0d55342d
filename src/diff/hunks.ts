import { type ChangedLines, changedLines, unmarkedLine } from './changed-lines.ts';
import type { DiffLine, Hunk, LineDiff } from './types.ts';

/** In a wiki a line is often a whole paragraph, so this reaches past a blank line to the next one. */
const CONTEXT_LINES = 2;
/** Edits further apart than one blank line get a hunk each, so that each title says where its change is. */
const MAX_GAP = 1;

type Group = [ChangedLines, ...ChangedLines[]];

/** A diff as readers see it: the changes in groups, with context, line numbers, and moves and changed words marked. */
export function buildHunks(diff: LineDiff): Hunk[] {
  const groups: Group[] = [];
  let lastEnd = 0;
  for (const change of changedLines(diff)) {
    const group = groups.at(-1);
    if (group && change.edit.oldStart - lastEnd <= MAX_GAP) group.push(change);
    else groups.push([change]);
    lastEnd = change.edit.oldEnd;
  }
  // Two hunks divide the lines between them, so that no line of context is shown twice.
  const borders = groups.map(([first], at) => {
    const previous = groups[at - 1]?.at(-1);
    return previous ? Math.floor((previous.edit.oldEnd + first.edit.oldStart) / 2) : 0;
  });
  return groups.map((group, at) => buildHunk(diff.oldLines, group, borders[at], borders[at + 1]));
}

/** The context is taken from the old lines between `start` and `end`. */
function buildHunk(oldLines: readonly string[], group: Group, start = 0, end = oldLines.length): Hunk {
  const first = group[0].edit;
  const lines: DiffLine[] = [];
  let oldAt = Math.max(start, first.oldStart - CONTEXT_LINES);
  let newAt = first.newStart - (first.oldStart - oldAt);
  const addContextUpTo = (oldEnd: number): void => {
    for (const text of oldLines.slice(oldAt, oldEnd)) lines.push(unmarkedLine('same', ++oldAt, ++newAt, text));
  };

  let removed = 0;
  let added = 0;
  for (const change of group) {
    addContextUpTo(change.edit.oldStart);
    for (const line of change.removed.concat(change.added)) lines.push(line);
    removed += change.removed.length;
    added += change.added.length;
    oldAt = change.edit.oldEnd;
    newAt = change.edit.newEnd;
  }
  addContextUpTo(Math.min(end, oldAt + CONTEXT_LINES));
  return { line: first.oldStart + 1, removed, added, lines };
}
