import { changedLines, plainLine } from './changed-lines.ts';
import type { DiffLine, Edit, Hunk, LineDiff } from './types.ts';

/** In a wiki a line is often a whole paragraph, so this reaches past a blank line to the next one. */
const CONTEXT_LINES = 2;
/** Edits further apart than one blank line get a hunk each, so that each title says where its change is. */
const WIDEST_GAP = 1;

/** A diff as readers see it: the changes in groups, with context, line numbers and the changed words marked. */
export function hunksOf(diff: LineDiff): Hunk[] {
  const groups: [Edit, ...Edit[]][] = [];
  let lastEnd = 0;
  for (const edit of diff.edits) {
    const group = groups.at(-1);
    if (group && edit.oldStart - lastEnd <= WIDEST_GAP) group.push(edit);
    else groups.push([edit]);
    lastEnd = edit.oldEnd;
  }
  // Neighbouring hunks share out the lines between them.
  const borders = groups.map(([first], at) => {
    const previous = groups[at - 1]?.at(-1);
    return previous ? Math.floor((previous.oldEnd + first.oldStart) / 2) : 0;
  });
  return groups.map((edits, at) => hunkOf(diff, edits, borders[at], borders[at + 1]));
}

function hunkOf(diff: LineDiff, edits: readonly [Edit, ...Edit[]], start = 0, end = diff.oldLines.length): Hunk {
  const [first] = edits;
  const lines: DiffLine[] = [];
  let oldAt = Math.max(start, first.oldStart - CONTEXT_LINES);
  let newAt = first.newStart - (first.oldStart - oldAt);
  const addContextUpTo = (oldEnd: number): void => {
    for (const text of diff.oldLines.slice(oldAt, oldEnd)) lines.push(plainLine('same', ++oldAt, ++newAt, text));
  };

  let removed = 0;
  let added = 0;
  for (const edit of edits) {
    addContextUpTo(edit.oldStart);
    for (const line of changedLines(diff, edit)) lines.push(line);
    removed += edit.oldEnd - edit.oldStart;
    added += edit.newEnd - edit.newStart;
    oldAt = edit.oldEnd;
    newAt = edit.newEnd;
  }
  addContextUpTo(Math.min(end, oldAt + CONTEXT_LINES));
  return { line: first.oldStart + 1, removed, added, lines };
}
