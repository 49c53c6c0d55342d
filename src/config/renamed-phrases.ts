/** Phrases of the themes by the wording that an earlier release had, under which owners may have translated them. */
const FORMER_WORDINGS = { 'Same as version {0}': 'Revert to version {0}' };

/** The owner's `strings`, with a translation of a former wording also serving for the phrase that replaced it. */
export function withRenamedPhrases(strings: Readonly<Record<string, string>>): Record<string, string> {
  const inherited = Object.entries(FORMER_WORDINGS).filter(([, former]) => strings[former] !== undefined);
  return {
    ...Object.fromEntries(inherited.map(([phrase, former]) => [phrase, strings[former] as string])),
    ...strings,
  };
}
