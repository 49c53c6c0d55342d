/** Bounds on the work of one diff. They count steps rather than time, so that every machine shows the same changes. */
export const DIFF_LIMITS = {
  /** Comparisons allowed for each line, and for each word, that both texts have. */
  comparisonsPerLine: 1000,
  comparisonsPerWord: 100,
  /** Comparisons allowed in all, beyond a few passes over the texts. */
  comparisons: 10_000_000,
  /** The most changed characters that are still compared word by word. */
  passageLength: 200_000,
  /** Comparisons allowed in the search for text that was both moved and edited. */
  similarityComparisons: 200_000,
} as const;
