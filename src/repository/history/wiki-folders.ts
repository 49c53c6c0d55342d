import { enclosingForm } from '../../markup/names.ts';
import { remember } from '../../support/collections.ts';
import type { Layout } from '../layouts/layout.ts';

/** A commit moved the whole wiki from one folder to another. */
export interface FolderMove {
  readonly from: string;
  readonly to: string;
}

/**
 * The folders of a checkout that the wiki has been in, and so the only ones whose history can be published. Each is a
 * path from the top of the checkout, with a final slash unless it is the top.
 */
export class WikiFolders {
  /** Today's comes first. */
  readonly all: readonly string[];
  readonly layout: Layout;
  readonly #mount: string;
  readonly #isPage = new Map<string, boolean>();

  /** `mount` is where the checkout is in the wiki, if it is a submodule. */
  constructor([current = '', ...former]: readonly string[], layout: Layout, mount = '') {
    this.#mount = mount;
    this.all = [current, ...former.sort((a, b) => b.length - a.length)];
    this.layout = layout;
  }

  folderOf(path: string): string | undefined {
    return this.all.find((folder) => path.startsWith(folder));
  }

  /** What a path was called within the wiki. */
  fileOf(path: string): string {
    return this.#mount + path.slice(this.folderOf(path)?.length);
  }

  isPage(path: string): boolean {
    return remember(
      this.#isPage,
      path,
      () => this.folderOf(path) !== undefined && this.layout.isPageFile(this.fileOf(path)),
    );
  }

  /** A file takes its history along within the wiki and out of today's folder, and otherwise only together with the wiki. */
  keepsHistory(from: string, to: string, move: FolderMove | undefined): boolean {
    if (move && from.startsWith(move.from) && to.startsWith(move.to)) return true;
    return [this.all[0], this.folderOf(to)].includes(this.folderOf(from));
  }
}

/**
 * Given the paths before and after the commit that gave `to` its pages, tells where the wiki was until then: in
 * a folder most of whose pages went to `to` under the same names, case and hyphens aside, and which was left without any.
 */
export function findFolderMove(
  before: readonly string[],
  after: readonly string[],
  to: string,
  layout: Layout,
): FolderMove | undefined {
  const pagesIn = (folder: string, paths: readonly string[]): string[] =>
    paths.flatMap((path) => (path.startsWith(folder) ? path.slice(folder.length) : [])).filter(layout.isPageFile);
  const arrived = new Set(pagesIn(to, after).map(enclosingForm));
  const kept = new Set(after);
  const movedFrom = new Map<string, number>();
  for (const path of before.filter((path) => !kept.has(path))) {
    for (const { index } of path.matchAll(/^|(?<=\/)/g)) {
      const folder = path.slice(0, index);
      if (arrived.has(enclosingForm(path.slice(index)))) movedFrom.set(folder, (movedFrom.get(folder) ?? 0) + 1);
    }
  }
  const [from] = [...movedFrom]
    .sort(([, a], [, b]) => b - a)
    .find(([folder, moved]) => {
      // When pages go into a sub-folder, a README may stay behind, and a tool may have put stubs there first.
      const isWhole = to.startsWith(folder) || pagesIn(folder, after).length + pagesIn(to, before).length === 0;
      return isWhole && 2 * moved > pagesIn(folder, before).length;
    }) ?? [undefined];
  return from === undefined ? undefined : { from, to };
}
