import { passagesOf } from './passages.ts';
import type { DiffLine, Edit, LineDiff, Segment } from './types.ts';
import { diffWords } from './word-diff.ts';

type Range = readonly [start: number, end: number];

/** The lines that an edit removed and then those it added, with the changed words marked. */
export function changedLines(diff: LineDiff, edit: Edit): DiffLine[] {
  const oldTexts = diff.oldLines.slice(edit.oldStart, edit.oldEnd);
  const newTexts = diff.newLines.slice(edit.newStart, edit.newEnd);
  const removed = oldTexts.map((text, at) => plainLine('removed', edit.oldStart + at + 1, null, text));
  const added = newTexts.map((text, at) => plainLine('added', null, edit.newStart + at + 1, text));

  for (const passage of diff.gaveUp ? [] : passagesOf(oldTexts, newTexts)) {
    const before = oldTexts.slice(passage.oldStart, passage.oldEnd);
    const after = newTexts.slice(passage.newStart, passage.newEnd);
    const changes = diffWords(before.join('\n'), after.join('\n'));
    if (!changes) continue;
    const oldRanges = changes.map((change): Range => [change.oldStart, change.oldEnd]);
    const newRanges = changes.map((change): Range => [change.newStart, change.newEnd]);
    markPassage(removed, passage.oldStart, segmentsOf(before, oldRanges));
    markPassage(added, passage.newStart, segmentsOf(after, newRanges));
  }
  return removed.concat(added);
}

export function plainLine(
  kind: DiffLine['kind'],
  oldNumber: number | null,
  newNumber: number | null,
  text: string,
): DiffLine {
  return { kind, oldNumber, newNumber, segments: [{ text, changed: false }], startsPassage: false };
}

function markPassage(lines: DiffLine[], start: number, passage: readonly Segment[][]): void {
  passage.forEach((segments, at) => {
    const line = lines[start + at];
    if (line) lines[start + at] = { ...line, segments, startsPassage: at === 0 };
  });
}

/** Cuts each line at the changed ranges, whose offsets count through all the lines and their line ends. */
function segmentsOf(lines: readonly string[], ranges: readonly Range[]): Segment[][] {
  let lineStart = 0;
  let next = 0;
  return lines.map((line) => {
    const segments: Segment[] = [];
    let done = 0;
    const cut = (offset: number, changed: boolean): void => {
      const end = Math.min(offset - lineStart, line.length);
      if (end <= done) return;
      segments.push({ text: line.slice(done, end), changed });
      done = end;
    };
    const lineEnd = lineStart + line.length;
    for (let range = ranges[next]; range; range = ranges[++next]) {
      cut(range[0], false);
      cut(range[1], true);
      if (range[1] > lineEnd) break;
    }
    cut(lineEnd, false);
    lineStart = lineEnd + 1;
    return segments;
  });
}
