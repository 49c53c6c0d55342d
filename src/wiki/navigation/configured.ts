import { linksIn, OTHER_PAGES, WEB_ADDRESS } from '../../config/navigation.ts';
import type { NavItem, NavSettings } from '../../config/settings.ts';
import { folderPageRank } from '../../repository/layouts/folder-pages.ts';
import type { Layout } from '../../repository/layouts/layout.ts';
import { hasPageEnding } from '../../repository/layouts/layout.ts';
import { inFolder } from '../../support/paths.ts';
import type { TreeNode } from './tree.ts';

export interface ConfiguredTree {
  readonly nodes: readonly TreeNode[];
  /** The paths that lead to no published page or folder. */
  readonly unknown: readonly string[];
}

/** Rearranges the folder tree as `nav` says. `pageNames` has the page that each file and each alias stands for. */
export function configuredTree(
  { items }: NavSettings,
  tree: readonly TreeNode[],
  pageNames: ReadonlyMap<string, string>,
  layout: Layout,
): ConfiguredTree {
  const byPath = new Map(flatten(tree).map((node) => [node.path, node]));
  const find = (written: string): TreeNode | undefined => {
    const path = written.normalize('NFC').replace(/^\.?\/|\/\*?$/g, '');
    return byPath.get(path) ?? byPath.get(pageNames.get(path) ?? '');
  };
  const paths = linksIn(items)
    .map(({ target }) => target)
    .filter((path) => path !== OTHER_PAGES && !WEB_ADDRESS.test(path));
  const named = paths.flatMap((path) => {
    const node = find(path);
    return node ? { node, isWhole: !hasPageEnding(layout, path) } : [];
  });
  const placedPages = new Set(named.map(({ node }) => node));
  const placedFolders = new Set(named.filter(({ isWhole }) => isWhole).map(({ node }) => node));

  /** What is left of some nodes once those that the setting puts elsewhere are taken out. */
  const unplaced = (nodes: readonly TreeNode[]): TreeNode[] =>
    nodes.flatMap((node) => {
      if (placedFolders.has(node)) return [];
      const rest = { ...node, url: placedPages.has(node) ? undefined : node.url, children: unplaced(node.children) };
      return isEmpty(rest) ? [] : rest;
    });

  const nodesFor = ({ title, target, page }: NavItem, above: string): TreeNode[] => {
    if (typeof target !== 'string') return sectionFor(title, target, page, above);
    if (target === OTHER_PAGES) return unplaced(tree);
    if (WEB_ADDRESS.test(target))
      return [{ title: title ?? target, url: target, path: target, kind: 'external', order: null, children: [] }];
    const node = find(target);
    if (!node) return [];
    const children = hasPageEnding(layout, target) ? [] : unplaced(node.children);
    return [{ ...node, title: title ?? node.title, children }].filter((placed) => !isEmpty(placed));
  };

  /** As in Material for MkDocs, an `index` that comes first and has no title of its own is the section's page. */
  const sectionFor = (
    given: string | undefined,
    all: readonly NavItem[],
    page: string | undefined,
    above: string,
  ): TreeNode[] => {
    const [first] = all;
    const index =
      page === undefined &&
      first?.title === undefined &&
      typeof first?.target === 'string' &&
      folderPageRank(first.target) > 0
        ? first.target
        : undefined;
    const members = all.slice(index === undefined ? 0 : 1);
    const own = find(page ?? index ?? '');
    // The title is that of a page which is not published.
    if (page !== undefined && !own) return members.flatMap((member) => nodesFor(member, above));
    const title = given ?? own?.title ?? '';
    const path = inFolder(above, title);
    const children = members.flatMap((member) => nodesFor(member, path));
    const section: TreeNode = { title, url: own?.url, path, kind: 'section', order: null, children };
    return isEmpty(section) ? [] : [section];
  };

  return { nodes: items.flatMap((item) => nodesFor(item, '')), unknown: paths.filter((path) => !find(path)) };
}

function isEmpty({ url, children }: TreeNode): boolean {
  return url === undefined && children.length === 0;
}

function flatten(nodes: readonly TreeNode[]): TreeNode[] {
  return nodes.flatMap((node) => [node, ...flatten(node.children)]);
}
