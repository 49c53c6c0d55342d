import { linksIn, OTHER_PAGES, plainPath, WEB_ADDRESS } from '../../config/navigation.ts';
import type { NavItem } from '../../config/site-settings.ts';
import { folderPageRank } from '../../repository/layouts/folder-pages.ts';
import { inFolder } from '../../support/paths.ts';
import type { TreeNode } from './tree.ts';

/** What the paths in `nav` can lead to. */
export interface NavTargets {
  /** The page that a file or an alias stands for. */
  pageName(path: string): string | undefined;
  isPageFile(path: string): boolean;
  /** The address of a published plain file. */
  fileUrl(path: string): string | undefined;
  isWithheld(path: string): boolean;
}

/** The folder tree, rearranged as `nav` says. */
export class ConfiguredTree {
  readonly nodes: readonly TreeNode[];
  /** The paths that lead to nothing that is published. */
  readonly unknown: string[] = [];
  readonly #tree: readonly TreeNode[];
  readonly #targets: NavTargets;
  readonly #byPath: ReadonlyMap<string, TreeNode>;
  readonly #placedPages = new Set<TreeNode>();
  readonly #placedFolders = new Set<TreeNode>();

  constructor(items: readonly NavItem[], tree: readonly TreeNode[], targets: NavTargets) {
    this.#tree = tree;
    this.#targets = targets;
    this.#byPath = new Map(flatten(tree).map((node) => [node.path, node]));
    for (const link of linksIn(items)) {
      const node = this.#find(link.target);
      if (node) this.#placedPages.add(node);
      if (node && this.#isWhole(link)) this.#placedFolders.add(node);
    }
    this.nodes = this.#nodesFor(items, '');
  }

  #find(written: string): TreeNode | undefined {
    const path = plainPath(written);
    return this.#byPath.get(path) ?? this.#byPath.get(this.#targets.pageName(path) ?? '');
  }

  /** Whether an entry that names a folder's page brings the folder's contents with it. */
  #isWhole({ target, shows }: NavItem & { target: string }): boolean {
    return shows !== 'page' && !this.#targets.isPageFile(target);
  }

  /** What is left of some nodes once those that the setting puts elsewhere are taken out. */
  #unplaced(nodes: readonly TreeNode[]): TreeNode[] {
    return nodes.flatMap((node) => {
      if (this.#placedFolders.has(node)) return [];
      const url = this.#placedPages.has(node) ? undefined : node.url;
      return unlessEmpty({ ...node, url, children: this.#unplaced(node.children) });
    });
  }

  /** `above` is the path of the section that they are in. */
  #nodesFor(items: readonly NavItem[], above: string): TreeNode[] {
    return items.flatMap(({ target, ...item }) =>
      typeof target === 'string' ? this.#entryFor({ ...item, target }) : this.#sectionFor({ ...item, target }, above),
    );
  }

  #entryFor(item: NavItem & { target: string }): TreeNode[] {
    const { title, target, shows } = item;
    if (target === OTHER_PAGES) return this.#unplaced(this.#tree);
    const node = this.#find(target);
    if (!node) return this.#linkFor(title, target);
    const children = this.#isWhole(item) ? this.#unplaced(node.children) : [];
    if (shows === 'contents') return [...unlessEmpty({ ...node, children: [] }), ...children];
    return unlessEmpty({ ...node, title: title ?? node.title, children });
  }

  /** An entry for a web address, a part of a page, a plain file, or a path on the same host. */
  #linkFor(title: string | undefined, target: string): TreeNode[] {
    const link = (kind: TreeNode['kind'], url: string, name = target): TreeNode[] => [
      { title: title ?? name, url, path: target, kind, order: null, children: [] },
    ];
    if (WEB_ADDRESS.test(target)) return link('external', target);
    const [path = '', fragment] = target.split('#');
    const page = this.#find(path);
    if (page?.url && fragment) return link('link', `${page.url}#${fragment.replace(/\s/g, '%20')}`, page.title);
    const fileUrl = this.#targets.fileUrl(plainPath(path));
    if (fileUrl !== undefined) return link('link', fileUrl);
    const isOnHost = target.startsWith('/') && !this.#targets.isPageFile(path);
    if (isOnHost && !this.#targets.isWithheld(plainPath(path))) return link('external', target);
    this.unknown.push(target);
    return [];
  }

  #sectionFor(item: NavItem & { target: readonly NavItem[] }, above: string): TreeNode[] {
    const [first, ...rest] = item.target;
    const index = item.page === undefined ? indexNamedBy(first) : undefined;
    const members = index === undefined ? item.target : rest;
    const page = item.page ?? index;
    const own = page === undefined ? undefined : this.#find(page);
    if (page !== undefined && !own) this.unknown.push(page);
    // The title is that of a page which is not published.
    if (item.page !== undefined && !own) return this.#nodesFor(members, above);
    const title = item.title ?? own?.title ?? '';
    const path = inFolder(above, title);
    const children = this.#nodesFor(members, path);
    return unlessEmpty({ title, url: own?.url, path, kind: 'section', order: null, children });
  }
}

/** As in Material for MkDocs, an `index` that comes first and has no title of its own is the section's page. */
function indexNamedBy(first: NavItem | undefined): string | undefined {
  if (typeof first?.target !== 'string' || first.title !== undefined || first.shows) return undefined;
  return folderPageRank(first.target) > 0 ? first.target : undefined;
}

function unlessEmpty(node: TreeNode): TreeNode[] {
  return node.url === undefined && node.children.length === 0 ? [] : [node];
}

function flatten(nodes: readonly TreeNode[]): TreeNode[] {
  return nodes.flatMap((node) => [node, ...flatten(node.children)]);
}
