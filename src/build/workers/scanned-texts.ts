import type { PageInput, ScannedText } from '../../emit/published-page.ts';
import type { ScannedPage } from '../../wiki/scan.ts';

/** How much text a thread keeps. A tree takes about ten times the memory of its text. */
const MOST_CHARACTERS = 2_000_000;

/** The texts and trees of the pages that this thread scanned, kept so that it need not read and parse them again. */
export class ScannedTexts {
  readonly #byName = new Map<string, Pick<ScannedPage, 'summary' | 'text' | 'document'>>();
  #characters = 0;

  keep({ summary, text, document }: ScannedPage): void {
    this.#remove(summary.name);
    if (summary.refusal || this.#characters + text.length > MOST_CHARACTERS) return;
    this.#byName.set(summary.name, { summary, text, document });
    this.#characters += text.length;
  }

  /** Undefined if the page was not kept, or has been scanned again by another thread. */
  take({ stored, hash }: PageInput): ScannedText | undefined {
    const kept = this.#byName.get(stored.name);
    this.#remove(stored.name);
    return kept?.summary.hash === hash && kept.summary.syntax === stored.current.syntax ? kept : undefined;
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
