import type { IncludedPart } from '../../markup/includes/directive.ts';

/** What a page's current text includes. Its old versions include nothing else. */
export interface Includes {
  readonly parts: readonly IncludedPart[];
  /** Of the parts. It can change while the page's own text stays the same. */
  readonly hash: string;
  /** The files that were looked for, relative to the wiki folder. Some may be missing or refused. */
  readonly files: readonly string[];
}
