import { normalForm } from '../markup/names.ts';
import { append, remember, sortByName } from '../support/collections.ts';
import type { Destination } from './destinations.ts';
import type { PageLinks, WantedPage } from './view.ts';

/** Sorts a page's destinations by kind. */
export function linksOf(destinations: readonly Destination[]): PageLinks {
  const [pages, missing, attachments, external] = [
    new Set<string>(),
    new Set<string>(),
    new Set<string>(),
    new Set<string>(),
  ];
  for (const destination of destinations) {
    if (destination.kind === 'page') pages.add(destination.page.name);
    else if (destination.kind === 'missing') missing.add(destination.name);
    else if (destination.kind === 'file') attachments.add(`${destination.file.page}/${destination.file.name}`);
    else if (destination.kind === 'external') external.add(destination.url);
  }
  return { pages: [...pages], missing: [...missing], attachments: [...attachments], external: [...external] };
}

/** Who links to whom. A list is replaced, never changed, so an unchanged answer is the very same list. */
export class LinkGraph {
  readonly outgoing = new Map<string, PageLinks>();
  readonly incoming = new Map<string, string[]>();
  readonly #rank = new Map<string, number>();

  /** `links` has every page and alias, A to Z. */
  constructor(links: Iterable<readonly [string, PageLinks]>) {
    for (const [name, outgoing] of links) {
      this.#rank.set(name, this.#rank.size);
      this.outgoing.set(name, outgoing);
      for (const target of outgoing.pages) append(this.incoming, target, name);
    }
  }

  relink(name: string, links: PageLinks): void {
    const before = new Set(this.outgoing.get(name)?.pages);
    const after = new Set(links.pages);
    this.outgoing.set(name, links);
    for (const target of new Set([...before, ...after])) {
      if (before.has(target) && after.has(target)) continue;
      const others = (this.incoming.get(target) ?? []).filter((referrer) => referrer !== name);
      if (after.has(target)) others.push(name);
      this.incoming.set(
        target,
        others.sort((a, b) => (this.#rank.get(a) ?? 0) - (this.#rank.get(b) ?? 0)),
      );
    }
  }

  /** Spellings that would find one page count as one. */
  wanted(): WantedPage[] {
    const byForm = new Map<string, { name: string; referrers: string[] }>();
    for (const [referrer, { missing }] of this.outgoing) {
      for (const name of missing) {
        const { referrers } = remember(byForm, normalForm(name), () => ({ name, referrers: [] }));
        if (referrers.at(-1) !== referrer) referrers.push(referrer);
      }
    }
    return sortByName(byForm.values(), ({ name }) => name);
  }
}
