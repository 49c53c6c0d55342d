import { DIFF_LIMITS } from './limits.ts';
import { diffSequence, forEachUnchanged } from './sequence.ts';
import type { Edit } from './types.ts';
import { splitWords } from './words.ts';

/** This many words in a row, or a third of a line, show that one line was made from another. */
const MIN_RUN_WORDS = 4;

/** The words of some lines, and the line that each is on. */
interface LineWords {
  readonly texts: string[];
  readonly lines: number[];
}

/** Consecutive words that both sides have: how many, their length in characters, and the lines that they are on. */
interface Run {
  words: number;
  length: number;
  readonly oldStart: number;
  oldEnd: number;
  readonly newStart: number;
  newEnd: number;
}

/**
 * Finds which of the removed lines became which of the added ones. A passage is usually one line on each side, but a
 * paragraph that was wrapped anew is one passage. Lines that are in no passage were simply removed or added.
 */
export function findPassages(removed: readonly string[], added: readonly string[]): Edit[] {
  if (removed.length === 0 || added.length === 0) return [];
  const needsMatching = removed.length + added.length > 2 && isShortEnough(removed) && isShortEnough(added);
  const found = needsMatching ? joinOverlapping(significantRuns(removed, added)) : [];

  // Lines too short to match, such as a table's rows, are paired in order where both sides have equally many.
  const passages: Edit[] = [];
  for (let at = 0; at <= found.length; at++) {
    const next = found[at];
    let oldAt = found[at - 1]?.oldEnd ?? 0;
    let newAt = found[at - 1]?.newEnd ?? 0;
    const oldEnd = next?.oldStart ?? removed.length;
    if (oldEnd - oldAt === (next?.newStart ?? added.length) - newAt) {
      while (oldAt < oldEnd) passages.push({ oldStart: oldAt, oldEnd: ++oldAt, newStart: newAt, newEnd: ++newAt });
    }
    if (next) passages.push(next);
  }
  return passages;
}

function isShortEnough(lines: readonly string[]): boolean {
  return lines.reduce((length, line) => length + line.length + 1, 0) <= DIFF_LIMITS.passageLength;
}

function significantRuns(removed: readonly string[], added: readonly string[]): Run[] {
  const oldWords = wordsByLine(removed);
  const newWords = wordsByLine(added);
  const runs: Run[] = [];
  let lastOld = -1;
  let lastNew = -1;
  const { edits } = diffSequence(oldWords.texts, newWords.texts, DIFF_LIMITS.comparisonsPerWord);
  forEachUnchanged(edits, oldWords.texts.length, (oldAt, newAt) => {
    const oldLine = oldWords.lines[oldAt] ?? 0;
    const newLine = newWords.lines[newAt] ?? 0;
    let run = runs.at(-1);
    // A run goes on over a line break that moved, and ends at one that both sides have.
    if (!run || oldAt > lastOld + 1 || newAt > lastNew + 1 || (oldLine >= run.oldEnd && newLine >= run.newEnd)) {
      run = { words: 0, length: 0, oldStart: oldLine, oldEnd: 0, newStart: newLine, newEnd: 0 };
      runs.push(run);
    }
    run.words++;
    run.length += oldWords.texts[oldAt]?.length ?? 0;
    run.oldEnd = oldLine + 1;
    run.newEnd = newLine + 1;
    lastOld = oldAt;
    lastNew = newAt;
  });
  return runs.filter((run) => {
    const shorterLine = Math.min(removed[run.oldStart]?.length ?? 0, added[run.newStart]?.length ?? 0);
    return run.words >= MIN_RUN_WORDS || (run.length > 1 && run.length * 3 >= shorterLine);
  });
}

function wordsByLine(lines: readonly string[]): LineWords {
  const words: LineWords = { texts: [], lines: [] };
  lines.forEach((line, at) => {
    for (const text of splitWords(line).texts) {
      words.texts.push(text);
      words.lines.push(at);
    }
  });
  return words;
}

function joinOverlapping(runs: readonly Edit[]): Edit[] {
  const passages: Edit[] = [];
  for (const run of runs) {
    const last = passages.at(-1);
    if (last && (run.oldStart < last.oldEnd || run.newStart < last.newEnd)) {
      passages[passages.length - 1] = { ...last, oldEnd: run.oldEnd, newEnd: run.newEnd };
    } else {
      passages.push(run);
    }
  }
  return passages;
}
