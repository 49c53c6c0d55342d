import { distance } from 'fastest-levenshtein';
import { normalForm } from '../../../../../src/markup/names.ts';
import { withoutAccents } from '../../../../../src/support/collections.ts';
import { NameTable } from '../../../../../src/wiki/name-table.ts';
import type { SiteIndex } from '../../history/parts/api.ts';

/** A page or an alias. */
export type NamedAddress = SiteIndex['pages' | 'aliases'][number];

const MOST_SUGGESTIONS = 8;

/** The most forgiving rules, whatever the site's own links follow: the alternative here is no page at all. */
const LOOSE = { names: 'loose', matchPlurals: true } as const;

/** The page or alias that a name means, as it would in a link, or else as one of this site's slugs. */
export function findEntry({ pages, aliases }: SiteIndex, name: string): NamedAddress | undefined {
  const entries = [...pages, ...aliases];
  const names = entries.map((entry) => entry.name);
  const table = new NameTable(names, LOOSE);
  // Early releases wrote a space as `+` in paths too.
  const found = table.find(name) ?? table.find(name.replace(/(?<=[^+])\+(?=[^+])/g, ' '));
  if (found !== undefined) return entries[names.indexOf(found)];
  return entries.find((entry) => normalForm(slugOf(entry)) === normalForm(name));
}

export function slugOf(entry: NamedAddress): string {
  return 'api' in entry
    ? entry.api.slice('api/pages/'.length, -'.json'.length)
    : entry.url.replace(/^wiki\/|(?:\/index)?\.html$/g, '');
}

/** The names that a reader may have meant, best first: misspellings, then names that hold the other. */
export function nearEntries({ pages, aliases }: SiteIndex, name: string): NamedAddress[] {
  const wanted = lettersOf(name);
  const tolerance = Math.min(Math.ceil(wanted.length / 4), wanted.length - 1, 4);
  const isPart = (part: string, whole: string): boolean => part.length > 2 && whole.includes(part);
  return [...pages, ...aliases]
    .flatMap((entry) => {
      // A page in a folder is compared by the last part of its name, as the address is.
      const letters = lettersOf('title' in entry ? entry.name.slice(entry.name.lastIndexOf('/') + 1) : entry.name);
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
