import diffSequences from 'diff-sequences';
import { DIFF_LIMITS } from './limits.ts';
import type { Edit } from './types.ts';

export interface SequenceDiff {
  readonly edits: Edit[];
  /** The effort ran out, so all between the common start and end is one edit. */
  readonly gaveUp: boolean;
}

/** The items of one side that the other has too: where each is, and a number that equal items share. */
interface SharedItems {
  readonly places: number[];
  readonly ids: number[];
}

class OutOfEffort extends Error {}

/** The fewest edits that turn one list of lines or words into another. */
export function diffSequence(before: readonly string[], after: readonly string[], effortPerItem: number): SequenceDiff {
  const middle = withoutCommonEnds(before, after);
  const removed = middle.oldEnd - middle.oldStart;
  const added = middle.newEnd - middle.newStart;
  if (removed + added === 0) return { edits: [], gaveUp: false };
  if (removed * added <= 1) return { edits: [middle], gaveUp: false };
  try {
    return { edits: editsWithin(middle, before, after, effortPerItem), gaveUp: false };
  } catch (error) {
    if (error instanceof OutOfEffort) return { edits: [middle], gaveUp: true };
    throw error;
  }
}

/** What is left of two lists, or of two strings, without their common start and end. */
export function withoutCommonEnds(before: ArrayLike<string>, after: ArrayLike<string>): Edit {
  let start = 0;
  let oldEnd = before.length;
  let newEnd = after.length;
  while (start < oldEnd && start < newEnd && before[start] === after[start]) start++;
  while (start < oldEnd && start < newEnd && before[oldEnd - 1] === after[newEnd - 1]) {
    oldEnd--;
    newEnd--;
  }
  return { oldStart: start, oldEnd, newStart: start, newEnd };
}

/** Visits the places of each item that the edits leave alone. */
export function forEachKept(
  edits: readonly Edit[],
  oldLength: number,
  visit: (oldAt: number, newAt: number) => void,
): void {
  let oldAt = 0;
  let newAt = 0;
  for (const edit of edits) {
    while (oldAt < edit.oldStart) visit(oldAt++, newAt++);
    oldAt = edit.oldEnd;
    newAt = edit.newEnd;
  }
  while (oldAt < oldLength) visit(oldAt++, newAt++);
}

function editsWithin(middle: Edit, before: readonly string[], after: readonly string[], effortPerItem: number): Edit[] {
  const [olds, news] = sharedItems(middle, before, after);
  const size = olds.ids.length + news.ids.length;
  let effort = Math.min(size * effortPerItem, DIFF_LIMITS.effort) + size * 8;
  const isCommon = (oldAt: number, newAt: number): boolean => {
    if (--effort < 0) throw new OutOfEffort();
    return olds.ids[oldAt] === news.ids[newAt];
  };

  const edits: Edit[] = [];
  let { oldStart, newStart } = middle;
  const keep = (oldEnd = middle.oldEnd, newEnd = middle.newEnd): void => {
    if (oldStart < oldEnd || newStart < newEnd) edits.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  };
  diffSequences.default(olds.ids.length, news.ids.length, isCommon, (count, oldAt, newAt) => {
    for (let step = 0; step < count; step++) keep(olds.places[oldAt + step], news.places[newAt + step]);
  });
  keep();
  return edits;
}

/** An item found on one side only cannot match. Setting those aside makes unrelated texts cheap to compare. */
function sharedItems(middle: Edit, before: readonly string[], after: readonly string[]): [SharedItems, SharedItems] {
  const idOf = new Map<string | undefined, number>();
  for (let at = middle.oldStart; at < middle.oldEnd; at++) idOf.set(before[at], at);
  const isShared = new Uint8Array(middle.oldEnd);
  const news: SharedItems = { places: [], ids: [] };
  for (let at = middle.newStart; at < middle.newEnd; at++) {
    const id = idOf.get(after[at]);
    if (id === undefined) continue;
    isShared[id] = 1;
    news.places.push(at);
    news.ids.push(id);
  }
  const olds: SharedItems = { places: [], ids: [] };
  for (let at = middle.oldStart; at < middle.oldEnd; at++) {
    const id = idOf.get(before[at]);
    if (id === undefined || !isShared[id]) continue;
    olds.places.push(at);
    olds.ids.push(id);
  }
  return [olds, news];
}
