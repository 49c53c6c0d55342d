import { findPassages } from './passages.ts';
import type { DiffLine, Edit, LineDiff, Segment } from './types.ts';
import { diffWords } from './word-diff.ts';

/** A line that is still being marked. */
type Line = { -readonly [Key in keyof DiffLine]: DiffLine[Key] };

/** The lines that one edit removed and added. */
export interface ChangedLines {
  readonly edit: Edit;
  readonly removed: readonly Line[];
  readonly added: readonly Line[];
}

/** The lines of each edit, with moves and changed words marked. */
export function changedLines({ oldLines, newLines, edits, moves, exceededLimit }: LineDiff): ChangedLines[] {
  // These hold only the changed lines, each at its index in the text.
  const allRemoved: Line[] = [];
  const allAdded: Line[] = [];
  for (const { oldStart, oldEnd, newStart, newEnd } of edits) {
    for (let at = oldStart; at < oldEnd; at++) allRemoved[at] = unmarkedLine('removed', at + 1, null, oldLines[at]);
    for (let at = newStart; at < newEnd; at++) allAdded[at] = unmarkedLine('added', null, at + 1, newLines[at]);
  }

  moves.forEach((move, index) => {
    const removed = allRemoved.slice(move.oldStart, move.oldEnd);
    const added = allAdded.slice(move.newStart, move.newEnd);
    markMove(removed, index + 1, move.newStart + 1);
    markMove(added, index + 1, move.oldStart + 1);
    for (const { oldStart, oldEnd, newStart, newEnd } of move.edits) {
      markChangesInMove(removed.slice(oldStart, oldEnd), added.slice(newStart, newEnd));
    }
  });

  return edits.map((edit) => {
    const removed = allRemoved.slice(edit.oldStart, edit.oldEnd);
    const added = allAdded.slice(edit.newStart, edit.newEnd);
    if (!exceededLimit) markPassages(removed.filter(isUnmoved), added.filter(isUnmoved));
    return { edit, removed, added };
  });
}

export function unmarkedLine(kind: Line['kind'], oldNumber: number | null, newNumber: number | null, text = ''): Line {
  return { kind, oldNumber, newNumber, segments: [{ text, changed: false }], startsPassage: false, move: null };
}

const isUnmoved = (line: Line): boolean => line.move === null;

/** Until its words are marked, a line has one segment. */
const textOf = (line: Line): string => line.segments[0]?.text ?? '';

function markMove(lines: readonly Line[], id: number, otherLine: number): void {
  lines.forEach((line, at) => {
    line.move = { id, otherLine, isFirstLine: at === 0 };
  });
}

/** Moved lines are not tinted as removed or added, so one that was replaced outright needs a mark too. */
function markChangesInMove(removed: readonly Line[], added: readonly Line[]): void {
  if (markWords(removed, added)) return;
  for (const line of [...removed, ...added]) line.segments = [{ text: textOf(line), changed: true }];
}

function markPassages(removed: readonly Line[], added: readonly Line[]): void {
  for (const { oldStart, oldEnd, newStart, newEnd } of findPassages(removed.map(textOf), added.map(textOf))) {
    if (!markWords(removed.slice(oldStart, oldEnd), added.slice(newStart, newEnd))) continue;
    for (const first of [removed[oldStart], added[newStart]]) if (first) first.startsPassage = true;
  }
}

/** Returns false, and marks nothing, if the added lines are unrelated to the removed ones. */
function markWords(removed: readonly Line[], added: readonly Line[]): boolean {
  const changes = diffWords(removed.map(textOf).join('\n'), added.map(textOf).join('\n'));
  if (!changes) return false;
  splitIntoSegments(
    removed,
    changes.map(({ oldStart, oldEnd }) => ({ start: oldStart, end: oldEnd })),
  );
  splitIntoSegments(
    added,
    changes.map(({ newStart, newEnd }) => ({ start: newStart, end: newEnd })),
  );
  return true;
}

/** Cuts each line at the changed ranges, whose offsets count through all the lines and their line ends. */
function splitIntoSegments(lines: readonly Line[], ranges: readonly { start: number; end: number }[]): void {
  let lineStart = 0;
  let next = 0;
  for (const line of lines) {
    const text = textOf(line);
    const segments: Segment[] = [];
    let done = 0;
    const cut = (offset: number, changed: boolean): void => {
      const end = Math.min(offset - lineStart, text.length);
      if (end <= done) return;
      segments.push({ text: text.slice(done, end), changed });
      done = end;
    };
    const lineEnd = lineStart + text.length;
    for (let range = ranges[next]; range; range = ranges[++next]) {
      cut(range.start, false);
      cut(range.end, true);
      if (range.end > lineEnd) break;
    }
    cut(lineEnd, false);
    lineStart = lineEnd + 1;
    line.segments = segments;
  }
}
