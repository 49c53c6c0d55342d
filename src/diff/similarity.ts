import { append } from '../support/collections.ts';
import { DIFF_LIMITS } from './limits.ts';
import { splitWords } from './words.ts';

/** Two texts are similar if they have this share of their word pairs in common (the Dice coefficient). */
const MIN_SIMILARITY = 0.5;
/** Decides a close contest for the text in the same place, since editing is more common than moving. */
const SAME_EDIT_BONUS = 0.1;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** A removed or added paragraph, line or element. */
export interface ChangedText {
  readonly text: string;
  /** The index of the edit that it is part of. */
  readonly edit: number;
}

export interface Match<Item> {
  readonly before: Item;
  readonly after: Item;
}

/** Pairs removed texts with the added texts that were made from them, best matches first. Each is used at most once. */
export function matchSimilar<Item extends ChangedText>(
  removed: readonly Item[],
  added: readonly Item[],
): Match<Item>[] {
  if (!canCompare(removed) || !canCompare(added)) return [];
  const used = new Set<Item>();
  const matches: Match<Item>[] = [];
  for (const { before, after } of scoreCandidates(removed, added).sort((a, b) => b.score - a.score)) {
    if (used.has(before) || used.has(after)) continue;
    used.add(before).add(after);
    matches.push({ before, after });
  }
  return matches;
}

function canCompare(items: readonly ChangedText[]): boolean {
  return items.length > 0 && items.reduce((length, { text }) => length + text.length, 0) <= DIFF_LIMITS.passageLength;
}

/** An index from word pairs to removed texts saves comparing texts that have nothing in common. */
function scoreCandidates<Item extends ChangedText>(
  removed: readonly Item[],
  added: readonly Item[],
): (Match<Item> & { readonly score: number })[] {
  const index = new Map<string, Item[]>();
  const pairCounts = new Map<Item, number>();
  for (const item of removed) {
    const pairs = wordPairs(item.text);
    pairCounts.set(item, pairs.size);
    for (const pair of pairs) append(index, pair, item);
  }

  const candidates = [];
  let comparisonsLeft: number = DIFF_LIMITS.similarityComparisons;
  for (const after of added) {
    const pairs = wordPairs(after.text);
    const sharedCounts = new Map<Item, number>();
    for (const pair of pairs) {
      for (const before of index.get(pair) ?? []) {
        if (--comparisonsLeft < 0) return [];
        sharedCounts.set(before, (sharedCounts.get(before) ?? 0) + 1);
      }
    }
    for (const [before, shared] of sharedCounts) {
      const similarity = (2 * shared) / (pairs.size + (pairCounts.get(before) ?? 0));
      const bonus = before.edit === after.edit ? SAME_EDIT_BONUS : 0;
      if (shared > 1 && similarity >= MIN_SIMILARITY) candidates.push({ before, after, score: similarity + bonus });
    }
  }
  return candidates;
}

/** Neighbouring words, two by two. Single words would make all prose look alike, because of "the" and "of". */
function wordPairs(text: string): Set<string> {
  const words = splitWords(text).texts.filter((word) => LETTER_OR_DIGIT.test(word));
  return new Set(words.slice(1).map((word, at) => `${words[at]} ${word}`));
}
