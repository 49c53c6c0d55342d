import type { LinkSettings } from '../config/settings.ts';
import { cleanLink, flipPlural, normalForm, wikifyLink } from '../markup/names.ts';
import { isAscii } from '../support/collections.ts';

type NameRules = Pick<LinkSettings, 'names' | 'matchPlurals'>;

/** Finds the name that a link means. */
export class NameTable {
  readonly #exact: ReadonlySet<string>;
  readonly #byNormalForm = new Map<string, string>();
  readonly #settings: NameRules;

  /** Of names that share a normal form, a loose link picks the first. */
  constructor(names: readonly string[], settings: NameRules) {
    this.#exact = new Set(names);
    this.#settings = settings;
    for (const name of names) {
      const form = normalForm(name);
      if (!this.#byNormalForm.has(form)) this.#byNormalForm.set(form, name);
    }
  }

  find(link: string): string | undefined {
    const written = isAscii(link) ? link.trim() : link.trim().normalize('NFC');
    if (this.#settings.names === 'jspwiki') return this.#findAsJspwiki(written);
    return this.#exact.has(written) ? written : (this.#findAsJspwiki(written) ?? this.#findLoosely(written));
  }

  /** The name that has the same normal form. */
  twinOf(name: string): string | undefined {
    return this.#exact.has(name) ? name : this.#byNormalForm.get(normalForm(name));
  }

  #findAsJspwiki(written: string): string | undefined {
    const cleaned = cleanLink(written);
    if (cleaned === '') return undefined;
    return this.#spellings(cleaned)
      .concat(this.#spellings(wikifyLink(cleaned)))
      .find((name) => this.#exact.has(name));
  }

  #findLoosely(written: string): string | undefined {
    const form = normalForm(written);
    if (form === '') return undefined;
    return this.#spellings(form)
      .map((spelling) => this.#byNormalForm.get(spelling))
      .find((name) => name !== undefined);
  }

  #spellings(name: string): string[] {
    return this.#settings.matchPlurals ? [name, flipPlural(name)] : [name];
  }
}
