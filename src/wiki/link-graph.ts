import { normalForm } from '../markup/names.ts';
import { remember, sortByName } from '../support/collections.ts';
import { inFolder } from '../support/paths.ts';
import type { Destination } from './destinations.ts';
import type { Neighbours, PageLinks, PageRef, WantedPage } from './view.ts';

/** A page or an alias. */
interface Vertex {
  readonly name: string;
  readonly page: PageRef | undefined;
  /** Its place from A to Z. */
  readonly rank: number;
  links: PageLinks;
  targets: readonly Vertex[];
  referrers: Vertex[];
}

const NONE: readonly never[] = Object.freeze([]);
const NO_LINKS: PageLinks = { pages: NONE, missing: NONE, attachments: NONE, external: NONE };

/** Who links to whom. */
export class LinkGraph {
  readonly #vertices = new Map<string, Vertex>();
  readonly #destinationsOf: (name: string) => readonly Destination[];

  /** `names` are those of every page and alias, A to Z. */
  constructor(
    names: readonly string[],
    pages: ReadonlyMap<string, PageRef>,
    destinationsOf: (name: string) => readonly Destination[],
  ) {
    this.#destinationsOf = destinationsOf;
    for (const [rank, name] of names.entries()) {
      this.#vertices.set(name, { name, page: pages.get(name), rank, links: NO_LINKS, targets: NONE, referrers: [] });
    }
    for (const vertex of this.#vertices.values()) {
      this.#readLinks(vertex);
      for (const target of vertex.targets) target.referrers.push(vertex);
    }
  }

  links(name: string): PageLinks {
    return this.#vertices.get(name)?.links ?? NO_LINKS;
  }

  backlinks(name: string): readonly string[] {
    return this.#vertices.get(name)?.referrers.map((referrer) => referrer.name) ?? NONE;
  }

  isLinkedTo(name: string): boolean {
    return this.#vertices.get(name)?.referrers.length !== 0;
  }

  /** The pages that other pages link to, those with most such links first. */
  mostLinked(limit: number): (PageRef & { count: number })[] {
    const counted = Array.from(this.#vertices.values(), (vertex) => ({
      page: vertex.page,
      count: vertex.referrers.reduce((sum, other) => sum + Number(other !== vertex && other.page !== undefined), 0),
    }));
    return counted
      .filter(({ page, count }) => page && count > 0)
      .sort((a, b) => b.count - a.count)
      .slice(0, limit)
      .map(({ page, count }) => ({ ...(page as PageRef), count }));
  }

  neighbours(name: string): Neighbours {
    const vertex = this.#vertices.get(name);
    if (!vertex) return { from: NONE, to: NONE };
    const otherPages = (vertices: readonly Vertex[]): PageRef[] =>
      vertices.filter((other) => other !== vertex && other.page).map(({ page }) => page as PageRef);
    return { from: otherPages(vertex.referrers), to: otherPages(vertex.targets) };
  }

  /** Takes in the links of a page that was edited. Returns the pages that gained or lost one. */
  relink(name: string): string[] {
    const vertex = this.#vertices.get(name) as Vertex;
    const before = new Set(vertex.targets);
    this.#readLinks(vertex);
    const after = new Set(vertex.targets);
    const affected = [...before, ...after].filter((target) => before.has(target) !== after.has(target));
    for (const target of affected) {
      const others = target.referrers.filter((referrer) => referrer !== vertex);
      target.referrers = after.has(target) ? [...others, vertex].sort((a, b) => a.rank - b.rank) : others;
    }
    return affected.map((target) => target.name);
  }

  /** Spellings that would find one page count as one. */
  wanted(): WantedPage[] {
    const byForm = new Map<string, { name: string; referrers: string[] }>();
    for (const { name: referrer, links } of this.#vertices.values()) {
      for (const name of links.missing) {
        const { referrers } = remember(byForm, normalForm(name), () => ({ name, referrers: [] }));
        if (referrers.at(-1) !== referrer) referrers.push(referrer);
      }
    }
    return sortByName(byForm.values(), ({ name }) => name);
  }

  #readLinks(vertex: Vertex): void {
    const [pages, missing, attachments, external]: [string[], string[], string[], string[]] = [[], [], [], []];
    for (const destination of this.#destinationsOf(vertex.name)) {
      if (destination.kind === 'page') pages.push(destination.page.name);
      else if (destination.kind === 'missing') missing.push(destination.name);
      else if (destination.kind === 'file') attachments.push(inFolder(destination.file.page, destination.file.name));
      else if (destination.kind === 'external') external.push(destination.url);
    }
    vertex.links = {
      pages: distinct(pages),
      missing: distinct(missing),
      attachments: distinct(attachments),
      external: distinct(external),
    };
    vertex.targets = vertex.links.pages.map((name) => this.#vertices.get(name) as Vertex);
  }
}

function distinct(items: readonly string[]): readonly string[] {
  return items.length === 0 ? NONE : [...new Set(items)];
}
