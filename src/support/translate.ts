/** Looks up an English phrase in the owner's translations, and fills in `{0}`, `{1}` and so on. */
export type Translate = (phrase: string, ...values: (string | number)[]) => string;

export function translator(strings: Readonly<Record<string, string>>): Translate {
  const translations = new Map(Object.entries(strings));
  return (phrase, ...values) => {
    const translated = translations.get(phrase) ?? phrase;
    return values.length === 0
      ? translated
      : translated.replace(/\{(\d)\}/g, (whole, at: string) => String(values[Number(at)] ?? whole));
  };
}
