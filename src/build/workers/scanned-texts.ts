import type { PageInput, ScannedText } from '../../emit/pages/published-page.ts';
import type { ScannedPage } from '../../wiki/scan.ts';

/** How many characters of text a thread keeps. */
const MOST_TEXT = 24_000_000;
/** Beyond this, the garbage collector spends more on trees than parsing again does, unless they are of Markdown. */
const MOST_TEXT_WITH_TREES = 200_000;

/** The texts and trees of the pages that this thread scanned, kept so that it need not read and parse them again. */
export class ScannedTexts {
  readonly #byName = new Map<string, ScannedText & { readonly hash: string; readonly syntax: string }>();
  #characters = 0;

  keep({ summary: { name, hash, syntax, refusal }, text, document }: ScannedPage): void {
    this.#remove(name);
    if (refusal || this.#characters + text.length > MOST_TEXT) return;
    this.#characters += text.length;
    const hasRoomForTree = syntax === 'markdown' || this.#characters <= MOST_TEXT_WITH_TREES;
    this.#byName.set(name, { text, document: hasRoomForTree ? document : undefined, hash, syntax });
  }

  /** Undefined if the page was not kept, or has been scanned again by another thread. */
  take({ stored, hash }: PageInput): ScannedText | undefined {
    const kept = this.#byName.get(stored.name);
    this.#remove(stored.name);
    return kept?.hash === hash && kept.syntax === stored.current.syntax ? kept : undefined;
  }

  clear(): void {
    this.#byName.clear();
    this.#characters = 0;
  }

  #remove(name: string): void {
    this.#characters -= this.#byName.get(name)?.text.length ?? 0;
    this.#byName.delete(name);
  }
}
