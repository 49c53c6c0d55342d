import { enclosingForm, enclosingNames } from '../../markup/names.ts';
import { append, once } from '../../support/collections.ts';
import type { CommittedText } from './git-log.ts';

/** Finds what the pages above a name have said, since their rules covered a page for as long as it had that name. */
export class PagesAbove {
  readonly #nameOf: (path: string) => string;
  readonly #textsByName: () => ReadonlyMap<string, readonly CommittedText[]>;

  constructor(texts: readonly CommittedText[], nameOf: (path: string) => string) {
    this.#nameOf = nameOf;
    this.#textsByName = once(() => {
      const byName = new Map<string, CommittedText[]>();
      for (const text of texts) append(byName, enclosingForm(nameOf(text.file)), text);
      return byName;
    });
  }

  /** Every text that they have had from the commit `order` on, even if they have been deleted since. */
  textsSince(path: string, order: number): CommittedText[] {
    return enclosingNames(this.#nameOf(path))
      .flatMap((name) => this.#textsByName().get(enclosingForm(name)) ?? [])
      .filter(({ replacedAt }) => replacedAt > order);
  }
}
