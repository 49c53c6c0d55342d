import { writtenText } from '../headings.ts';
import type { Node } from '../tree.ts';

/** The ids that GitHub gives the headings of one text: `my-title`, then `my-title-1`. */
export class Slugs {
  readonly #uses = new Map<string, number>();

  /** Empty for a heading without letters or digits. */
  next(title: readonly Node[]): string[] {
    const base = writtenText(title)
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}\p{Pc} \n-]/gu, '')
      .replace(/[ \n]/g, '-');
    let slug = base;
    let uses = this.#uses.get(base) ?? 0;
    while (this.#uses.has(slug)) slug = `${base}-${++uses}`;
    this.#uses.set(slug, 0).set(base, uses);
    return base === '' ? [] : [slug];
  }
}
