import diffSequences from 'diff-sequences';
import { DIFF_LIMITS } from './limits.ts';
import type { Edit } from './types.ts';

export interface SequenceDiff {
  readonly edits: Edit[];
  /** The limit on comparisons was reached, so everything between the common start and end is one edit. */
  readonly exceededLimit: boolean;
}

/** The items of one side that the other has too: where each is, and a number that equal items share. */
interface SharedItems {
  readonly indexes: number[];
  readonly ids: number[];
}

class TooManyComparisons extends Error {}

/** The fewest edits that turn one list of lines or words into another. */
export function diffSequence(
  before: readonly string[],
  after: readonly string[],
  comparisonsPerItem: number,
): SequenceDiff {
  const middle = withoutCommonEnds(before, after);
  const removed = middle.oldEnd - middle.oldStart;
  const added = middle.newEnd - middle.newStart;
  if (removed + added === 0) return { edits: [], exceededLimit: false };
  if (removed * added <= 1) return { edits: [middle], exceededLimit: false };
  try {
    return { edits: editsWithin(middle, before, after, comparisonsPerItem), exceededLimit: false };
  } catch (error) {
    if (error instanceof TooManyComparisons) return { edits: [middle], exceededLimit: true };
    throw error;
  }
}

/** What is left of two lists without their common start and end. */
function withoutCommonEnds(before: readonly string[], after: readonly string[]): Edit {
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

/** Calls `visit` with the old and the new index of each item that the edits leave alone. */
export function forEachUnchanged(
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

function editsWithin(
  middle: Edit,
  before: readonly string[],
  after: readonly string[],
  comparisonsPerItem: number,
): Edit[] {
  const { oldItems, newItems } = sharedItems(middle, before, after);
  const size = oldItems.ids.length + newItems.ids.length;
  let comparisonsLeft = Math.min(size * comparisonsPerItem, DIFF_LIMITS.comparisons) + size * 8;
  const isCommon = (oldAt: number, newAt: number): boolean => {
    if (--comparisonsLeft < 0) throw new TooManyComparisons();
    return oldItems.ids[oldAt] === newItems.ids[newAt];
  };

  const edits: Edit[] = [];
  let { oldStart, newStart } = middle;
  /** Records an item that both sides keep, which ends the edit before it. */
  const keep = (oldEnd = middle.oldEnd, newEnd = middle.newEnd): void => {
    if (oldStart < oldEnd || newStart < newEnd) edits.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  };
  diffSequences.default(oldItems.ids.length, newItems.ids.length, isCommon, (count, oldAt, newAt) => {
    for (let step = 0; step < count; step++) keep(oldItems.indexes[oldAt + step], newItems.indexes[newAt + step]);
  });
  keep();
  return edits;
}

/** An item found on one side only cannot match. Setting those aside makes unrelated texts cheap to compare. */
function sharedItems(
  middle: Edit,
  before: readonly string[],
  after: readonly string[],
): { oldItems: SharedItems; newItems: SharedItems } {
  const idOf = new Map<string | undefined, number>();
  for (let at = middle.oldStart; at < middle.oldEnd; at++) idOf.set(before[at], at);
  const isShared = new Uint8Array(middle.oldEnd);
  const newItems: SharedItems = { indexes: [], ids: [] };
  for (let at = middle.newStart; at < middle.newEnd; at++) {
    const id = idOf.get(after[at]);
    if (id === undefined) continue;
    isShared[id] = 1;
    newItems.indexes.push(at);
    newItems.ids.push(id);
  }
  const oldItems: SharedItems = { indexes: [], ids: [] };
  for (let at = middle.oldStart; at < middle.oldEnd; at++) {
    const id = idOf.get(before[at]);
    if (id === undefined || !isShared[id]) continue;
    oldItems.indexes.push(at);
    oldItems.ids.push(id);
  }
  return { oldItems, newItems };
}
