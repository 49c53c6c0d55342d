import type { ReviewFindings } from '../../emit/review/findings.ts';

/** What a review tells the one who runs it. */
export interface ReviewResult extends ReviewFindings {
  /** The names behind `noLongerPublic`. They are for the owner's eyes, and belong in nothing that is passed on. */
  readonly privateNames: { readonly pages: readonly string[]; readonly files: readonly string[] };
}
