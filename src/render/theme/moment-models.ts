// What the layouts that compare two moments are given. Every `url` is relative to the site's root.
import type { ChangeKind } from '../../diff/moments.ts';

/** One entry in a list of what changed between two moments. */
export interface ChangedPage {
  readonly kind: ChangeKind;
  readonly name: string;
  readonly title: string;
  /** Where to read the page. Null if it is not published. */
  readonly url: string | null;
  /** Set if it was renamed. */
  readonly formerName: string | null;
  /** By how many bytes it grew. */
  readonly sizeChange: number | null;
  /** Those who changed it in between, the most active first. */
  readonly authors: readonly string[];
  /** The files that hold the two versions. Null for a moment at which the page has none. */
  readonly beforeUrl: string | null;
  readonly afterUrl: string | null;
  /** A few words more about the change. */
  readonly remark?: string | undefined;
}
