/** Bounds on the work of one diff. They count things, never time, so every machine shows the same changes. */
export const DIFF_LIMITS = {
  /** Comparisons allowed for each line, and for each word, that both texts have. */
  effortPerLine: 1000,
  effortPerWord: 100,
  /** Comparisons allowed in all, beyond a few passes over the texts. */
  effort: 10_000_000,
  /** Characters in one changed passage that are still compared word by word. */
  passageLength: 200_000,
} as const;
