import { normalForm } from '../markup/names.ts';
import { remember, sortByName } from '../support/collections.ts';
import type { PageSummary } from './summary.ts';
import { assignSlugs, type Slug, slugOf, urls } from './urls.ts';
import type { Tag } from './view.ts';

export interface TagGroup {
  readonly tag: Tag;
  readonly pages: readonly string[];
}

/** The tags from A to Z, by their normal form. A tag is spelled as on the first page that has it. */
export function groupByTag(
  summaries: readonly PageSummary[],
  isTaken: (url: string) => boolean,
): Map<string, TagGroup> {
  const groups = new Map<string, { name: string; pages: string[] }>();
  for (const { name: page, tags } of summaries) {
    for (const name of tags) {
      const { pages } = remember(groups, normalForm(name), () => ({ name, pages: [] }));
      if (pages.at(-1) !== page) pages.push(page);
    }
  }
  const sorted = sortByName(groups.values(), ({ name }) => name);
  const slugs = assignSlugs(
    sorted.map(({ name }) => name),
    slugOf,
    (slug) => isTaken(urls.tag(slug)),
  );
  const tagOf = (name: string): Tag => ({ name, url: urls.tag(slugs.get(name) as Slug) });
  return new Map(sorted.map(({ name, pages }) => [normalForm(name), { tag: tagOf(name), pages }]));
}
