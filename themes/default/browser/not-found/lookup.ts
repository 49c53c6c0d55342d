import { distance } from 'fastest-levenshtein';
import { cleanLink, flipPlural, normalForm, wikifyLink } from '../../../../src/markup/names.ts';
import { withoutAccents } from '../../../../src/support/collections.ts';
import type { SiteIndex } from '../history/api.ts';

/** A page or an alias. */
export type Entry = SiteIndex['pages' | 'aliases'][number];

const MOST_SUGGESTIONS = 8;

/** The page or alias that a name means: as written, by JSPWiki's rules, loosely, and last as one of this site's slugs. */
export function findEntry({ pages, aliases }: SiteIndex, name: string): Entry | undefined {
  const entries = [...pages, ...aliases];
  const first = (keys: string[], keyOf: (entry: Entry) => string): Entry | undefined => {
    const known = entries.map(keyOf);
    return keys.map((key) => entries[known.indexOf(key)]).find(Boolean);
  };
  // Early releases wrote a space as `+` in paths too.
  const spellings = [name, name.replace(/(?<=[^+])\+(?=[^+])/g, ' ')];
  const withPlural = (each: string): string[] => (each === '' ? [] : [each, flipPlural(each)]);
  const strict = [...spellings, wikifyLink(name), cleanLink(name)].flatMap(withPlural);
  return (
    first(strict, (entry) => entry.name) ??
    first(spellings.map(normalForm).flatMap(withPlural), (entry) => normalForm(entry.name)) ??
    first([normalForm(name)], (entry) => normalForm(slugIn(entry.url)))
  );
}

export function slugIn(url: string): string {
  return url.slice(url.lastIndexOf('/') + 1).replace(/\.html$/, '');
}

/** The names that a reader may have meant, best first: misspellings, then names that hold the other. */
export function nearEntries({ pages, aliases }: SiteIndex, name: string): Entry[] {
  const wanted = lettersOf(name);
  const tolerance = Math.min(Math.ceil(wanted.length / 4), wanted.length - 1, 4);
  const isPart = (part: string, whole: string): boolean => part.length > 2 && whole.includes(part);
  return [...pages, ...aliases]
    .flatMap((entry) => {
      const letters = lettersOf(entry.name);
      const edits = distance(wanted, letters);
      return edits <= tolerance || isPart(wanted, letters) || isPart(letters, wanted) ? { entry, edits } : [];
    })
    .sort((one, other) => one.edits - other.edits)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ entry }) => entry);
}

function lettersOf(name: string): string {
  return withoutAccents(normalForm(name)).replace(/[^\p{L}\p{N}]/gu, '');
}
