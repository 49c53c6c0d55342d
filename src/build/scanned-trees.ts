import type { Syntax } from '../config/markup-settings.ts';
import type { Settings } from '../config/settings.ts';
import type { PageInput } from '../emit/pages/published-versions.ts';
import { parse } from '../markup/parse.ts';
import type { Document } from '../markup/tree.ts';
import { digest } from '../support/hash.ts';
import type { ScannedPage } from '../wiki/scan.ts';

/** A thread keeps the trees of at most this many characters of text. */
const MOST_TEXT = 24_000_000;

/** The other syntaxes parse so quickly that keeping their trees would cost the garbage collector more than it saves. */
export function isKept(syntax: Syntax): boolean {
  return syntax === 'markdown' || syntax === 'mdx';
}

/** The Markdown trees that this thread has made for a scan, kept until their pages are rendered. */
export class ScannedTrees {
  readonly #markup: Settings['markup'];
  /** Both are by syntax and hash. */
  readonly #awaitingScan = new Map<string, Document>();
  readonly #awaitingRender = new Map<string, Document>();
  #characters = 0;

  constructor(markup: Settings['markup']) {
    this.#markup = markup;
  }

  parseAhead(text: string, syntax: Syntax): void {
    this.#awaitingScan.set(`${syntax} ${digest(text)}`, parse(text, { ...this.#markup, syntax }));
  }

  parse(text: string, syntax: Syntax): Document {
    const ahead = this.#awaitingScan.size > 0 ? takeFrom(this.#awaitingScan, `${syntax} ${digest(text)}`) : undefined;
    return ahead ?? parse(text, { ...this.#markup, syntax });
  }

  /** The tree of a text that includes files does not follow from its hash. */
  keep({ summary: { hash, syntax, refusal, includes }, text, document }: ScannedPage): void {
    if (!isKept(syntax) || refusal || includes || this.#characters + text.length > MOST_TEXT) return;
    this.#characters += text.length;
    this.#awaitingRender.set(`${syntax} ${hash}`, document);
  }

  /** Hands over the tree of a page's current text, if it was kept. */
  take({ stored, hash }: PageInput): Document | undefined {
    return takeFrom(this.#awaitingRender, `${stored.current.syntax} ${hash}`);
  }

  clear(): void {
    this.#awaitingScan.clear();
    this.#awaitingRender.clear();
    this.#characters = 0;
  }
}

function takeFrom(trees: Map<string, Document>, key: string): Document | undefined {
  const tree = trees.get(key);
  trees.delete(key);
  return tree;
}
