// What the layouts of a review are given. Every URL is relative to the site's root.
import type { Hunk } from '../../diff/types.ts';
import type { Body, Named } from './models.ts';
import type { ChangedPage } from './moment-models.ts';

export interface ReviewModel {
  /** The branch, tag or commit that was named, and the id of the merge base with it. */
  readonly since: string;
  readonly commit: string;
  readonly pages: readonly ChangedPage[];
  /** Those of them that were withheld before. */
  readonly newlyPublic: readonly Named[];
  readonly newFiles: readonly string[];
  readonly lostAddresses: readonly string[];
  readonly lostAnchors: readonly string[];
  readonly noLongerPublic: { readonly pages: number; readonly files: number };
}

/** A changed page on one side of the review, for readers without scripts. */
export interface ReviewedTextModel {
  readonly page: Named;
  readonly side: 'before' | 'after';
  readonly body: Body;
  /** The changes to its source. */
  readonly hunks: readonly Hunk[];
  readonly reviewUrl: string;
}

/** What the script on every page is told of the review. */
export interface ReviewData {
  readonly reviewUrl: string;
  readonly pages: readonly ChangedPage[];
  /** The name of the page that `index.html` shows too. */
  readonly frontPage: string | null;
  /** The menu's folders that hold a changed page. */
  readonly folderUrls: readonly string[];
  /** Of the changed pages' texts, so that an open diff can tell that it is out of date. */
  readonly fingerprint: string;
}

/** What the script is told of a changed page on one side. */
export interface ReviewedTextData {
  /** Its rendered text, with links to the style sheets that it needs. */
  readonly html: string;
  readonly source: string;
}
