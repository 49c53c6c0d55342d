import { DIFF_LIMITS } from './limits.ts';
import { diffSequence } from './sequence.ts';
import type { Edit, LineDiff } from './types.ts';

/** Compares two texts line by line. The kind of line end, and whether the last line has one, make no difference. */
export function diffLines(oldText: string, newText: string): LineDiff {
  const oldLines = linesOf(oldText);
  const newLines = linesOf(newText);
  const { edits, gaveUp } = diffSequence(oldLines, newLines, DIFF_LIMITS.effortPerLine);
  const aligned = edits.map((edit, at) => {
    const room = edit.oldStart - (edits[at - 1]?.oldEnd ?? -1) - 1;
    if (edit.oldStart === edit.oldEnd)
      return movedUp(edit, stepsToBlankLine(newLines, edit.newStart, edit.newEnd, room));
    if (edit.newStart === edit.newEnd)
      return movedUp(edit, stepsToBlankLine(oldLines, edit.oldStart, edit.oldEnd, room));
    return edit;
  });
  return { oldLines, newLines, edits: aligned, gaveUp };
}

function linesOf(text: string): string[] {
  const lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines.length === 1 && lines[0] === '' ? [] : lines;
}

/**
 * A block added before one that starts alike (`{{{`, a table's head) can be cut out in several places, all equally
 * short. The one that ends with a blank line is what the author did. This says how far up it is.
 */
function stepsToBlankLine(lines: readonly string[], start: number, end: number, room: number): number {
  for (let steps = 0; steps <= room; steps++) {
    const last = lines[end - steps - 1];
    if (last === '') return steps;
    if (last !== lines[start - steps - 1]) break;
  }
  return 0;
}

function movedUp({ oldStart, oldEnd, newStart, newEnd }: Edit, steps: number): Edit {
  return { oldStart: oldStart - steps, oldEnd: oldEnd - steps, newStart: newStart - steps, newEnd: newEnd - steps };
}
