import type { MarkupSettings, Syntax } from '../../config/settings.ts';
import { Parts } from '../../markup/fragments.ts';
import type { IncludedPart } from '../../markup/includes/directive.ts';
import { parse } from '../../markup/parse.ts';
import { pageProperties } from '../../markup/properties.ts';
import type { Assignment, Document } from '../../markup/tree.ts';
import { once, remember } from '../../support/collections.ts';

/** A text that is shown in another page, parsed. */
export interface InsertedText {
  readonly markup: string;
  readonly included: readonly IncludedPart[] | undefined;
  readonly document: Document;
  readonly properties: ReadonlyMap<string, Assignment>;
  parts(): Parts;
}

interface Source {
  readonly page: string;
  readonly markup: string;
  readonly included: readonly IncludedPart[] | undefined;
  readonly syntax: Syntax;
  readonly line: number | undefined;
}

/** The trees of this many characters are kept, besides the one that was used last. */
const MOST_CHARACTERS = 2_000_000;

/** The pages that a thread has lately embedded, so that a thousand embeds of one page parse it once. */
export class EmbeddedPages {
  static readonly #bySettings = new WeakMap<MarkupSettings, EmbeddedPages>();
  /** By syntax and page, the latest last. */
  readonly #texts = new Map<string, InsertedText>();
  #characters = 0;

  static parse(source: Source, settings: MarkupSettings): InsertedText {
    return remember(EmbeddedPages.#bySettings, settings, () => new EmbeddedPages()).#parse(source, settings);
  }

  #parse(source: Source, settings: MarkupSettings): InsertedText {
    const key = `${source.syntax} ${source.page}`;
    const known = this.#texts.get(key);
    const text =
      known?.markup === source.markup && known.included === source.included ? known : parseInserted(source, settings);
    this.#forget(key);
    for (const oldest of this.#texts.keys()) {
      if (this.#characters <= MOST_CHARACTERS) break;
      this.#forget(oldest);
    }
    this.#texts.set(key, text);
    this.#characters += text.markup.length;
    return text;
  }

  #forget(key: string): void {
    this.#characters -= this.#texts.get(key)?.markup.length ?? 0;
    this.#texts.delete(key);
  }
}

export function parseInserted(
  { page, markup, syntax, line, included }: Source,
  settings: MarkupSettings,
): InsertedText {
  const document = parse(markup, { ...settings, syntax }, line, included);
  const properties = pageProperties(document.children, page);
  return { markup, included, document, properties, parts: once(() => new Parts(document.children)) };
}
