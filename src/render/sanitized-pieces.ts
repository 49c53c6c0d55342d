import { RecentValues } from '../support/recent-values.ts';
import { joined, type Piece } from './html-writer.ts';
import { sanitize } from './sanitize.ts';

/** Characters of HTML. */
const KEPT_LENGTH = 2_000_000;

/** Stands for pieces that were sanitized apart. No text that is read holds this character. */
const GAP = '\0\0';

/** Elements that no start tag closes, so that balanced HTML inside them is read as it is read alone. */
const CONTAINER = /^(?:article|aside|blockquote|center|details|div|figure|section|span)$/;

/** Sanitizes old versions, which have most of their HTML in common, and does so once for each distinct piece. */
export class PieceSanitizer {
  /** False for a piece that is not balanced. */
  readonly #pieces = new RecentValues<string | false>(KEPT_LENGTH);
  /** The author's HTML of a whole text, cut at its gaps. False if a gap is not in a safe place. */
  readonly #surroundings = new RecentValues<readonly string[] | false>(KEPT_LENGTH);

  /**
   * Gives exactly what `sanitize` gives for the pieces together. Our own pieces are sanitized one by one. The author's
   * are sanitized together with gaps between them, since one may close what another opened.
   */
  sanitize(pieces: readonly Piece[]): string {
    let surroundings = '';
    const fillings: string[] = [];
    let isInGap = false;
    for (const { html, hasRawHtml } of pieces) {
      if (html === '') continue;
      const clean = !hasRawHtml && this.#pieces.use(html, (kept) => kept ?? sanitizedAlone(html));
      if (clean === false) surroundings += html;
      else if (isInGap) fillings[fillings.length - 1] += clean;
      else {
        surroundings += GAP;
        fillings.push(clean);
      }
      isInGap = clean !== false;
    }
    const parts = this.#surroundings.use(surroundings, (kept) => kept ?? sanitizedAroundGaps(surroundings));
    if (parts && parts.length === fillings.length + 1)
      return parts.map((part, at) => part + (fillings[at] ?? '')).join('');
    return sanitize(joined(pieces), true);
  }
}

/** False if the piece could have an effect on what is around it: it starts with text, or its tags do not pair up. */
function sanitizedAlone(html: string): string | false {
  let isBalanced = html.startsWith('<');
  const onImpliedEnd = (): void => {
    isBalanced = false;
  };
  const clean = sanitize(html, true, { onImpliedEnd });
  return isBalanced ? clean : false;
}

/** False if the author left something open at a gap that its content would close or be lost in, such as a comment. */
function sanitizedAroundGaps(html: string): string[] | false {
  const gapsIn = (text: string): number => text.split(GAP).length - 1;
  let safeGaps = 0;
  const onText = (text: string, parent: string | undefined): void => {
    if (parent === undefined || CONTAINER.test(parent)) safeGaps += gapsIn(text);
  };
  const clean = sanitize(html, true, { onText });
  return safeGaps === gapsIn(html) ? clean.split(GAP) : false;
}
