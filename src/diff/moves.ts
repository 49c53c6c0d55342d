import { DIFF_LIMITS } from './limits.ts';
import { diffSequence } from './sequence.ts';
import { type ChangedText, matchSimilar } from './similarity.ts';
import type { Edit, Move } from './types.ts';

/** Shorter text, such as `}}}` or `end`, may well be removed in one place and added in another by chance. */
const ENOUGH_LETTERS = /^(?:[^\p{L}\p{N}]*[\p{L}\p{N}]){12}/u;

/** A paragraph or a single line. */
interface Block extends ChangedText {
  readonly start: number;
  readonly end: number;
}

/** The lines that were removed from the old text, or added to the new one, and have no counterpart yet. */
class UnmatchedLines {
  readonly lines: readonly string[];
  /** The index of each line's edit, by the index of the line, in order. */
  readonly #editOf = new Map<number, number>();

  constructor(lines: readonly string[], edits: readonly Edit[], side: 'old' | 'new') {
    this.lines = lines;
    edits.forEach((edit, index) => {
      for (let at = edit[`${side}Start`]; at < edit[`${side}End`]; at++) this.#editOf.set(at, index);
    });
  }

  has(at: number): boolean {
    return this.#editOf.has(at);
  }

  remove(start: number, end: number): void {
    for (let at = start; at < end; at++) this.#editOf.delete(at);
  }

  /** The index of each line whose text occurs once. */
  uniqueLines(): Map<string, number> {
    const unique = new Map<string, number>();
    const repeated: string[] = [];
    for (const { text, start } of this.singleLines()) {
      if (unique.has(text)) repeated.push(text);
      else unique.set(text, start);
    }
    for (const text of repeated) unique.delete(text);
    return unique;
  }

  singleLines(): Block[] {
    const blocks = Array.from(this.#editOf, ([at, edit]) => ({
      text: this.lines[at] ?? '',
      edit,
      start: at,
      end: at + 1,
    }));
    return blocks.filter(({ text }) => !isBlank(text));
  }

  paragraphs(): Block[] {
    const paragraphs: Block[] = [];
    for (const line of this.singleLines()) {
      const last = paragraphs.at(-1);
      if (last?.end !== line.start) paragraphs.push(line);
      else paragraphs[paragraphs.length - 1] = { ...last, text: `${last.text}\n${line.text}`, end: line.end };
    }
    return paragraphs;
  }
}

/** Finds the text that one edit removed and another added: first unchanged lines, then similar paragraphs and lines. */
export function findMoves(oldLines: readonly string[], newLines: readonly string[], edits: readonly Edit[]): Move[] {
  if (edits.length < 2) return [];
  const removed = new UnmatchedLines(oldLines, edits, 'old');
  const added = new UnmatchedLines(newLines, edits, 'new');
  const ranges = unchangedRanges(removed, added).concat(
    similarRanges(removed, added, 'paragraphs'),
    similarRanges(removed, added, 'singleLines'),
  );
  return joinAdjacent(ranges)
    .map((range) => withoutBlankEnds(range, oldLines, newLines))
    .map((range) => {
      const before = oldLines.slice(range.oldStart, range.oldEnd);
      const after = newLines.slice(range.newStart, range.newEnd);
      return { ...range, edits: diffSequence(before, after, DIFF_LIMITS.comparisonsPerLine).edits };
    });
}

/** As in Heckel's algorithm, a line that occurs once on each side is a match, and so are the equal lines around it. */
function unchangedRanges(removed: UnmatchedLines, added: UnmatchedLines): Edit[] {
  const oldIndexOf = removed.uniqueLines();
  const ranges: Edit[] = [];
  let examinedUpTo = 0;
  for (const [text, newStart] of added.uniqueLines()) {
    const oldStart = oldIndexOf.get(text);
    if (oldStart === undefined || newStart < examinedUpTo || !removed.has(oldStart)) continue;
    const range = withEqualNeighbours({ oldStart, oldEnd: oldStart, newStart, newEnd: newStart }, removed, added);
    examinedUpTo = range.newEnd;
    if (!ENOUGH_LETTERS.test(added.lines.slice(range.newStart, range.newEnd).join(''))) continue;
    markMatched(range, removed, added);
    ranges.push(range);
  }
  return ranges;
}

function similarRanges(removed: UnmatchedLines, added: UnmatchedLines, blocks: 'paragraphs' | 'singleLines'): Edit[] {
  const moved: Edit[] = [];
  for (const { before, after } of matchSimilar(removed[blocks](), added[blocks]())) {
    const range = { oldStart: before.start, oldEnd: before.end, newStart: after.start, newEnd: after.end };
    markMatched(range, removed, added);
    // A match within one edit was edited where it stands.
    if (before.edit !== after.edit) moved.push(range);
  }
  return moved.map((range) => markMatched(withEqualNeighbours(range, removed, added), removed, added));
}

function markMatched(range: Edit, removed: UnmatchedLines, added: UnmatchedLines): Edit {
  removed.remove(range.oldStart, range.oldEnd);
  added.remove(range.newStart, range.newEnd);
  return range;
}

function withEqualNeighbours(range: Edit, removed: UnmatchedLines, added: UnmatchedLines): Edit {
  const isEqual = (oldAt: number, newAt: number): boolean =>
    removed.has(oldAt) && added.has(newAt) && removed.lines[oldAt] === added.lines[newAt];
  let { oldStart, oldEnd, newStart, newEnd } = range;
  for (; isEqual(oldStart - 1, newStart - 1); newStart--) oldStart--;
  for (; isEqual(oldEnd, newEnd); newEnd++) oldEnd++;
  return { oldStart, oldEnd, newStart, newEnd };
}

/** A section that was moved with one line edited is found in three pieces, but is one move. */
function joinAdjacent(ranges: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const range of ranges.toSorted((a, b) => a.newStart - b.newStart)) {
    const last = joined.at(-1);
    if (last?.oldEnd !== range.oldStart || last.newEnd !== range.newStart) joined.push(range);
    else joined[joined.length - 1] = { ...last, oldEnd: range.oldEnd, newEnd: range.newEnd };
  }
  return joined;
}

function withoutBlankEnds(range: Edit, oldLines: readonly string[], newLines: readonly string[]): Edit {
  let { oldStart, oldEnd, newStart, newEnd } = range;
  for (; isBlank(oldLines[oldStart]) && isBlank(newLines[newStart]); newStart++) oldStart++;
  for (; isBlank(oldLines[oldEnd - 1]) && isBlank(newLines[newEnd - 1]); newEnd--) oldEnd--;
  return { oldStart, oldEnd, newStart, newEnd };
}

function isBlank(line: string | undefined): boolean {
  return line?.trim() === '';
}
