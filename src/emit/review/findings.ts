import type { ChangeKind } from '../../diff/moments.ts';

/** Why a page is listed although its own file did not change in that way. */
export type ChangeCause = 'include' | 'embed' | 'becomes-public';

export interface ReviewedPage {
  readonly kind: Exclude<ChangeKind, 'unknown'>;
  /** Today's name, or the last one of a removed page. */
  readonly name: string;
  readonly formerName: string | null;
  readonly cause: ChangeCause | null;
}

/** What a review found, as far as anybody may know it. Addresses are relative to the site's root. */
export interface ReviewFindings {
  /** The branch, tag or commit that was named, and the id of the merge base with it. */
  readonly since: string;
  readonly commit: string;
  /** In the menu's order. */
  readonly pages: readonly ReviewedPage[];
  /** The addresses of the attachments and other files that were not published before. */
  readonly newFiles: readonly string[];
  /** The addresses of pages, redirects and files that the site no longer answers. */
  readonly lostAddresses: readonly string[];
  /** The addresses of headings that their pages no longer have. */
  readonly lostAnchors: readonly string[];
  /** How many pages and files are still there, but no longer published. */
  readonly noLongerPublic: { readonly pages: number; readonly files: number };
}
