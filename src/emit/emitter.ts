import type { Report } from '../support/problems.ts';
import type { WikiView } from '../wiki/view.ts';

/** Text, text in pieces, bytes, or a file to copy. */
export type Content = string | readonly string[] | Uint8Array | { readonly copyOf: string | Buffer };

/** One file of the site, not made yet. */
export interface Output {
  readonly url: string;
  /** A fingerprint of all that `render` uses, apart from the settings and the answers it gets from `wiki`. */
  readonly source: string;
  render(wiki: WikiView, report: Report): Content;
}
