import { remember } from '../../support/collections.ts';
import type { Problem } from '../../support/problems.ts';
import { NestedSlugs } from '../nested-slugs.ts';
import { assignSlugs, type Slug, urls } from '../urls.ts';
import type { NavigationEntry, NavigationPlace, NavigationSection, NavigationWindow } from '../view.ts';
import type { SiteTree } from './site-tree.ts';
import type { TreeNode } from './tree.ts';
import { windowAround } from './window.ts';

/** A node of the tree, joined to those around it. Mere links take no part in previous and next. */
interface Position {
  readonly entry: NavigationEntry;
  readonly kind: TreeNode['kind'];
  readonly parent: Position | undefined;
  before?: Position | undefined;
  after?: Position | undefined;
  firstChild?: Position | undefined;
  lastChild?: Position | undefined;
}

const NO_ENTRIES: NavigationSection = { entries: [], isPartial: false };

/**
 * Answers what a page's navigation shows. No answer tells of the inside of a folder that the page is not in, so adding
 * a page changes the pages of its own folder alone.
 */
export class Navigation {
  readonly problems: readonly Problem[];
  readonly #hasOrder: boolean;
  readonly #listingSlugs: ReadonlyMap<string, Slug>;
  /** By URL. A page that `nav` lists twice has its first place. */
  readonly #positions = new Map<string, Position>();
  /** By the URL of the section's listing, which is empty for the top. */
  readonly #sections = new Map<string, NavigationSection>();
  /** The pages that the section at the top leaves out, and by URL the index of each. */
  readonly #otherPages: readonly NavigationEntry[];
  readonly #otherIndexes: ReadonlyMap<string, number>;

  constructor({ nodes, otherPages, hasOrder, problems }: SiteTree, isTaken: (url: string) => boolean) {
    this.problems = problems;
    this.#hasOrder = hasOrder;
    const slugs = new NestedSlugs();
    this.#listingSlugs = assignSlugs(
      sectionPaths(nodes),
      (path) => slugs.ofPage(path, path),
      (slug) => isTaken(urls.folder(slug)),
    );
    this.#sections.set('', { entries: this.#add(nodes, undefined), isPartial: otherPages.length > 0 });
    this.#otherPages = otherPages.map(({ title, url = '' }) => ({ title, url, listingUrl: null, isExternal: false }));
    this.#otherIndexes = new Map(this.#otherPages.map(({ url }, index) => [url, index]));
  }

  window(url: string): NavigationWindow | undefined {
    const index = url === '' ? 0 : this.#otherIndexes.get(url);
    return index === undefined ? undefined : windowAround(this.#otherPages, index);
  }

  section(listingUrl: string): NavigationSection {
    return this.#sections.get(listingUrl) ?? NO_ENTRIES;
  }

  place(url: string): NavigationPlace | undefined {
    const position = this.#positions.get(url);
    if (!position) return undefined;
    const trail: NavigationEntry[] = [];
    for (let at: Position | undefined = position; at; at = at.parent) trail.unshift(at.entry);
    if (!this.#hasOrder) return { trail, previous: null, next: null };
    const next = position.firstChild ?? following(position);
    return { trail, previous: preceding(position)?.entry ?? null, next: next?.entry ?? null };
  }

  #add(nodes: readonly TreeNode[], parent: Position | undefined): NavigationEntry[] {
    let before: Position | undefined;
    return nodes.map((node) => {
      const listingUrl = node.children.length > 0 ? this.#listingUrl(node) : null;
      const entry = {
        title: node.title,
        url: node.url ?? listingUrl ?? '',
        listingUrl,
        isExternal: node.kind === 'external',
      };
      if (entry.isExternal || node.kind === 'link') return entry;
      const position: Position = { entry, kind: node.kind, parent, before };
      if (before) before.after = position;
      before = position;
      if (parent) {
        parent.firstChild ??= position;
        parent.lastChild = position;
      }
      remember(this.#positions, entry.url, () => position);
      if (listingUrl !== null) {
        this.#positions.set(listingUrl, position);
        this.#sections.set(listingUrl, { entries: this.#add(node.children, position), isPartial: false });
      }
      return entry;
    });
  }

  /** Two sections of `nav` can have one title, and the later one then gets a number. */
  #listingUrl({ path }: TreeNode): string {
    const slug = this.#listingSlugs.get(path) as Slug;
    let url = urls.folder(slug);
    for (let number = 2; this.#positions.has(url); number++) url = urls.folder(`${slug}~${number}` as Slug);
    return url;
  }
}

function sectionPaths(nodes: readonly TreeNode[]): string[] {
  return [
    ...new Set(nodes.flatMap(({ path, children }) => (children.length > 0 ? [path, ...sectionPaths(children)] : []))),
  ];
}

function following({ after, parent }: Position): Position | undefined {
  return after ?? (parent && following(parent));
}

/** Going back to a folder leads to its start, since its last page changes as pages are added. */
function preceding({ before, parent }: Position): Position | undefined {
  let last = before;
  while (last?.kind === 'section' && last.lastChild) last = last.lastChild;
  return last ?? parent;
}
