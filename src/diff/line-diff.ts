import { DIFF_LIMITS } from './limits.ts';
import { findMoves } from './moves.ts';
import { diffSequence, forEachUnchanged } from './sequence.ts';
import type { Edit, LineDiff } from './types.ts';

/** Compares two texts line by line. The kind of line end, and whether the last line has one, make no difference. */
export function diffLines(oldText: string, newText: string): LineDiff {
  const oldLines = splitLines(oldText);
  const newLines = splitLines(newText);
  const found = diffSequence(oldLines, newLines, DIFF_LIMITS.comparisonsPerLine);
  const edits = found.edits.map((edit, at) => {
    const maxShift = edit.oldStart - (found.edits[at - 1]?.oldEnd ?? -1) - 1;
    if (edit.oldStart === edit.oldEnd)
      return shiftUp(edit, shiftToBlankLine(newLines, edit.newStart, edit.newEnd, maxShift));
    if (edit.newStart === edit.newEnd)
      return shiftUp(edit, shiftToBlankLine(oldLines, edit.oldStart, edit.oldEnd, maxShift));
    return edit;
  });
  const moves = findMoves(oldLines, newLines, edits);
  return { oldLines, newLines, edits, moves, exceededLimit: found.exceededLimit };
}

/** For each new line that was not changed, where it was in the old text. */
export function linesBefore({ oldLines, newLines, edits, moves }: LineDiff): (number | undefined)[] {
  const before = new Array<number | undefined>(newLines.length);
  forEachUnchanged(edits, oldLines.length, (oldAt, newAt) => {
    before[newAt] = oldAt;
  });
  for (const move of moves) {
    forEachUnchanged(move.edits, move.oldEnd - move.oldStart, (oldAt, newAt) => {
      before[move.newStart + newAt] = move.oldStart + oldAt;
    });
  }
  return before;
}

export function splitLines(text: string): string[] {
  const lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines.length === 1 && lines[0] === '' ? [] : lines;
}

/**
 * When a block is added next to one that starts alike, such as another `{{{`, several diffs are equally short. The one
 * whose block ends with a blank line is what the author did. This returns how many lines further up that one starts.
 */
function shiftToBlankLine(lines: readonly string[], start: number, end: number, maxShift: number): number {
  for (let shift = 0; shift <= maxShift; shift++) {
    const last = lines[end - shift - 1];
    if (last === '') return shift;
    if (last !== lines[start - shift - 1]) break;
  }
  return 0;
}

function shiftUp({ oldStart, oldEnd, newStart, newEnd }: Edit, shift: number): Edit {
  return { oldStart: oldStart - shift, oldEnd: oldEnd - shift, newStart: newStart - shift, newEnd: newEnd - shift };
}
