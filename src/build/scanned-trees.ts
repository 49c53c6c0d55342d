import type { PageInput } from '../emit/pages/published-versions.ts';
import type { Document } from '../markup/tree.ts';
import type { ScannedPage } from '../wiki/scan.ts';

/** A thread keeps the trees of at most this many characters of text. */
const MOST_TEXT = 24_000_000;

/**
 * The Markdown trees that this thread's scan made, kept until their pages are rendered. The other syntaxes parse so
 * quickly that keeping their trees would cost the garbage collector more than it saves.
 */
export class ScannedTrees {
  readonly #byHash = new Map<string, Document>();
  #characters = 0;

  /** The tree of a text that includes files does not follow from its hash. */
  keep({ summary: { hash, syntax, refusal, includes }, text, document }: ScannedPage): void {
    if (syntax !== 'markdown' || refusal || includes || this.#characters + text.length > MOST_TEXT) return;
    this.#characters += text.length;
    this.#byHash.set(hash, document);
  }

  /** Hands over the tree of a page's current text, if it was kept. */
  take({ stored, hash }: PageInput): Document | undefined {
    const tree = stored.current.syntax === 'markdown' ? this.#byHash.get(hash) : undefined;
    this.#byHash.delete(hash);
    return tree;
  }

  clear(): void {
    this.#byHash.clear();
    this.#characters = 0;
  }
}
