import { DIFF_LIMITS } from './limits.ts';
import { diffSequence, forEachUnchanged } from './sequence.ts';
import type { Edit } from './types.ts';
import { splitWords } from './words.ts';

/** Two passages are related if this share of the shorter one is unchanged, or this many characters in a row are. */
const RELATED_SHARE = 0.4;
const RELATED_RUN = 40;
/** The most characters between two changes that may be taken for a chance match, such as " of the ". */
const CHANCE_MATCH = 12;

/** The characters that changed in a passage, in whole words. Null if it was replaced rather than edited. */
export function diffWords(before: string, after: string): Edit[] | null {
  const changes = changesWithin(changedMiddle(before, after), before, after);
  // Line breaks that moved are marked only if nothing else changed.
  const rewordings = changes.filter((change) => !isRewrap(change, before, after));
  if (rewordings.length === 0) return changes;
  const edits = joinAcrossChanceMatches(rewordings.map((change) => withoutCommonSpace(change, before, after)));
  return areRelated(edits, before.length, Math.min(before.length, after.length)) ? edits : null;
}

/** Most edits touch a few words of a long line, so only that part is split into words. */
function changedMiddle(before: string, after: string): Edit {
  let [start, oldEnd, newEnd] = [0, before.length, after.length];
  const hasRoom = (): boolean => start < oldEnd && start < newEnd;
  while (hasRoom() && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  for (; hasRoom() && before.charCodeAt(oldEnd - 1) === after.charCodeAt(newEnd - 1); newEnd--) oldEnd--;
  // Widen to whole words, with the white space around them.
  while (start > 0 && !isSpace(before[start - 1])) start--;
  while (start > 0 && isSpace(before[start - 1])) start--;
  const firstEnd = oldEnd;
  while (oldEnd < before.length && !isSpace(before[oldEnd])) oldEnd++;
  while (isSpace(before[oldEnd])) oldEnd++;
  newEnd += oldEnd - firstEnd;
  return { oldStart: start, oldEnd, newStart: start, newEnd };
}

/** Finds what differs between one unchanged word and the next, even if that is only white space. */
function changesWithin(middle: Edit, before: string, after: string): Edit[] {
  if (sizeOf(middle) > DIFF_LIMITS.passageLength) return [middle];
  const oldWords = splitWords(before, middle.oldStart, middle.oldEnd);
  const newWords = splitWords(after, middle.newStart, middle.newEnd);
  const changes: Edit[] = [];
  let { oldStart, newStart } = middle;
  const keep = (oldEnd = middle.oldEnd, newEnd = middle.newEnd, length = 0): void => {
    if (before.slice(oldStart, oldEnd) !== after.slice(newStart, newEnd)) {
      changes.push({ oldStart, oldEnd, newStart, newEnd });
    }
    oldStart = oldEnd + length;
    newStart = newEnd + length;
  };
  const { edits } = diffSequence(oldWords.texts, newWords.texts, DIFF_LIMITS.comparisonsPerWord);
  forEachUnchanged(edits, oldWords.texts.length, (oldAt, newAt) =>
    keep(oldWords.starts[oldAt], newWords.starts[newAt], oldWords.texts[oldAt]?.length),
  );
  keep();
  return changes;
}

function isRewrap(change: Edit, before: string, after: string): boolean {
  const removed = before.slice(change.oldStart, change.oldEnd);
  const added = after.slice(change.newStart, change.newEnd);
  return removed.includes('\n') !== added.includes('\n') && removed.trim() === '' && added.trim() === '';
}

function withoutCommonSpace({ oldStart, oldEnd, newStart, newEnd }: Edit, before: string, after: string): Edit {
  const isCommon = (oldAt: number, newAt: number): boolean =>
    oldStart < oldEnd && newStart < newEnd && isSameSpace(before[oldAt], after[newAt]);
  while (isCommon(oldStart, newStart)) {
    oldStart++;
    newStart++;
  }
  while (isCommon(oldEnd - 1, newEnd - 1)) {
    oldEnd--;
    newEnd--;
  }
  return { oldStart, oldEnd, newStart, newEnd };
}

/** A rewritten sentence reads better as one mark than as many small ones with "the" and "of" unmarked between them. */
function joinAcrossChanceMatches(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (let edit of edits) {
    for (let last = joined.at(-1); last && isChanceMatch(last, edit); last = joined.at(-1)) {
      edit = { oldStart: last.oldStart, oldEnd: edit.oldEnd, newStart: last.newStart, newEnd: edit.newEnd };
      joined.pop();
    }
    joined.push(edit);
  }
  return joined;
}

function isChanceMatch(left: Edit, right: Edit): boolean {
  const between = right.oldStart - left.oldEnd;
  return between <= CHANCE_MATCH && between * 2 <= Math.min(sizeOf(left), sizeOf(right));
}

function areRelated(edits: readonly Edit[], oldLength: number, shorterLength: number): boolean {
  let kept = 0;
  for (let at = 0; at <= edits.length; at++) {
    const run = (edits[at]?.oldStart ?? oldLength) - (edits[at - 1]?.oldEnd ?? 0);
    if (run >= RELATED_RUN) return true;
    kept += run;
  }
  return kept > 0 && kept >= shorterLength * RELATED_SHARE;
}

function sizeOf(edit: Edit): number {
  return Math.max(edit.oldEnd - edit.oldStart, edit.newEnd - edit.newStart);
}

function isSpace(char: string | undefined): boolean {
  return char === ' ' || char === '\n' || char === '\t';
}

function isSameSpace(one: string | undefined, other: string | undefined): boolean {
  return isSpace(one) && isSpace(other) && (one === other || one === '\n' || other === '\n');
}
