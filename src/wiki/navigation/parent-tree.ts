import { append } from '../../support/collections.ts';
import { inOrder, type TreeNode, type TreePage } from './tree.ts';

/**
 * The tree of Just the Docs, in which a page names its parent by title, wherever their files lie.
 * A page whose parent is not published stands at the top.
 */
export function parentTree(pages: readonly TreePage[]): TreeNode[] {
  const byTitle = new Map<string, TreePage[]>();
  for (const page of pages) append(byTitle, page.title, page);
  const candidatesFor = (page: TreePage): TreePage[] =>
    (byTitle.get(page.ancestors[0] ?? '') ?? []).filter((other) => other !== page);
  /** Where pages share a title, the further ancestor that a page names tells them apart. */
  const parentOf = (page: TreePage): TreePage | undefined => {
    const [, further] = page.ancestors;
    const fits = (candidate: TreePage): boolean => {
      const above = new Set([candidate]);
      for (const one of above) for (const next of candidatesFor(one)) above.add(next);
      return [...above].some(({ ancestors }) => ancestors[0] === further);
    };
    const candidates = candidatesFor(page);
    return candidates.find(({ ancestors }) => ancestors[0] === further) ?? candidates.find(fits) ?? candidates[0];
  };

  const parents = new Map<TreePage, TreePage>();
  const children = new Map<TreePage | undefined, TreePage[]>();
  for (const page of pages) {
    let parent = parentOf(page);
    // Pages that are each other's ancestors would be out of reach from the top.
    for (let above = parent; above; above = parents.get(above)) if (above === page) parent = undefined;
    if (parent) parents.set(page, parent);
    append(children, parent, page);
  }

  const nodesBelow = (parent: TreePage | undefined): TreeNode[] =>
    inOrder(
      (children.get(parent) ?? []).map((page) => {
        const { name, title, url, order } = page;
        return {
          title,
          url,
          path: name,
          kind: children.has(page) ? 'section' : 'page',
          order,
          children: nodesBelow(page),
        };
      }),
      'titles',
    );
  return nodesBelow(undefined);
}
