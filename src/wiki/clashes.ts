import { normalForm } from '../markup/names.ts';
import { once, remember } from '../support/collections.ts';
import { type Problem, warning } from '../support/problems.ts';
import type { PageSummary } from './summary.ts';
import { folded, type Slug, urls } from './urls.ts';

/** Pages that a loose link cannot tell apart. */
export function nameClashes(pages: readonly PageSummary[]): Problem[] {
  const firstOfForm = new Map<string, string>();
  return pages.flatMap(({ name, file }) => {
    const first = remember(firstOfForm, normalForm(name), () => name);
    if (first === name) return [];
    const message = `"${name}" and "${first}" differ only in case or spaces. Both are published, and a link that spells neither exactly goes to "${first}". Merge them, or rename one.`;
    return warning('name-clash', file, message);
  });
}

/** Pages that lost their address to another, which breaks links from outside if they had it before. */
export function addressClashes(
  pages: readonly PageSummary[],
  preferred: ReadonlyMap<string, string>,
  slugs: ReadonlyMap<string, Slug>,
): Problem[] {
  const holders = once(() => new Map(Array.from(slugs, ([name, slug]) => [folded(slug), name])));
  return pages.flatMap(({ name, file }) => {
    const [wanted, given] = [preferred.get(name) as Slug, slugs.get(name) as Slug];
    const holder = wanted === given ? name : (holders().get(folded(wanted)) ?? name);
    // Names of one form have a warning of their own.
    if (holder === name || normalForm(holder) === normalForm(name)) return [];
    const message = `"${name}" and "${holder}" both want the address ${urls.page(wanted)}. "${holder}" has it, so "${name}" is at ${urls.page(given)}. Rename one, if links from outside lead there.`;
    return warning('address-clash', file, message);
  });
}
