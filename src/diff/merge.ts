import { once } from '../support/collections.ts';
import { diffLines, linesBefore, splitLines } from './line-diff.ts';

/**
 * The text that a version's author started from. For a merge, that is its text without what the author did to it:
 * without the lines that no parent had, and with those that every parent had.
 */
export function startingText(text: string, parents: readonly string[]): string {
  const [first = '', ...others] = parents;
  if (others.length === 0) return first;
  const sides = parents.map((parent) => new Set(splitLines(parent)));
  const isInherited = (line: string): boolean => sides.some((side) => side.has(line));
  const { oldLines, newLines, edits } = diffLines(first, text);
  const kept = new Set(newLines);
  // Each side may have removed another of two equal lines, so the others must have the line in the same place.
  const inOthers = once(() => others.map((other) => linesBefore(diffLines(other, first))));
  const wasRemoved = (line: string, at: number): boolean =>
    !kept.has(line) && inOthers().every((places) => places[at] !== undefined);

  const pieces: string[][] = [];
  let at = 0;
  for (const { oldStart, oldEnd, newStart, newEnd } of edits) {
    pieces.push(
      newLines.slice(at, newStart),
      oldLines.slice(oldStart, oldEnd).filter((line, at) => wasRemoved(line, oldStart + at)),
    );
    pieces.push(newLines.slice(newStart, newEnd).filter(isInherited));
    at = newEnd;
  }
  pieces.push(newLines.slice(at));
  return pieces.flat().join('\n') + (text.endsWith('\n') ? '\n' : '');
}
