/** Looks up an English phrase in the site's translations, and fills in `{0}`, `{1}` and so on. */
export type Translate = (phrase: string, ...values: (string | number)[]) => string;

/** A wording for each plural category of a language. The last value of the phrase chooses among them. */
export type PluralForms = { readonly other: string } & {
  readonly [Category in 'zero' | 'one' | 'two' | 'few' | 'many']?: string | undefined;
};

/** Translations, by English phrase. */
export type Phrases = Readonly<Record<string, string | PluralForms>>;

export function translator(phrases: Phrases, language = 'en'): Translate {
  const translations = new Map(Object.entries(phrases));
  let rules: Intl.PluralRules | undefined;
  const formFor = (forms: PluralForms, count: unknown): string => {
    // Without the second choice, a language that Intl does not know would get the rules of the machine's own.
    rules ??= new Intl.PluralRules([language.replace(/-.*/, ''), 'en']);
    return forms[rules.select(Number(count))] ?? forms.other;
  };
  return (phrase, ...values) => {
    const found = translations.get(phrase) ?? phrase;
    const translated = typeof found === 'string' ? found : formFor(found, values.at(-1));
    return values.length === 0
      ? translated
      : translated.replace(/\{(\d)\}/g, (whole, at: string) => String(values[Number(at)] ?? whole));
  };
}

/** The translation of another form of a phrase, such as `January|short`, if the site has one. */
export function variantOf(phrase: string, variant: string, t: Translate): string | undefined {
  const key = `${phrase}|${variant}`;
  const translated = t(key);
  return translated === key ? undefined : translated;
}
