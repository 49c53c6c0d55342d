import type { Phrases } from '../support/translate.ts';

const RECENT_CHANGES = 'The latest change to each page, newest first. Times are in UTC.';

/** For phrases of the themes, the wording that an earlier release had, under which owners may have translated them. */
const FORMER_WORDINGS = {
  '1 result': '1 matching page',
  '{0} results': '{0} matching pages',
  'Type to search pages and attachments.': 'Type to search titles, headings and text.',
  'Same as version {0}': 'Revert to version {0}',
  'The latest change to each page, newest first. Times are in {0}.': RECENT_CHANGES,
  'Newest first. Further back, only the latest change to each page is listed. Times are in {0}.': RECENT_CHANGES,
};

/** The owner's `strings`, with a translation of a former wording also serving for the phrase that replaced it. */
export function withRenamedPhrases(strings: Phrases): Phrases {
  const inherited = Object.entries(FORMER_WORDINGS).filter(([, former]) => strings[former] !== undefined);
  return {
    ...Object.fromEntries(inherited.map(([phrase, former]) => [phrase, strings[former] as Phrases[string]])),
    ...strings,
  };
}
