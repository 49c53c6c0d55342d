import type { NavigationEntry, NavigationWindow } from '../view.ts';

const NEARBY = 15;

/** The entry at this index of a long list, and those around it. */
export function windowAround(all: readonly NavigationEntry[], index: number): NavigationWindow {
  const start = Math.max(0, Math.min(index - NEARBY, all.length - 2 * NEARBY - 1));
  const end = start + 2 * NEARBY + 1;
  return { entries: all.slice(start, end), hasEarlier: start > 0, hasLater: end < all.length };
}
