import { posix } from 'node:path';
import type { FolderLabel, SiteSettings } from '../../config/site-settings.ts';
import { compareText, remember, sortByName } from '../../support/collections.ts';
import { folderOf } from '../../support/paths.ts';

/** A page, a folder, or what the `nav` setting makes: a section, or a link that is no step in the order of the pages. */
export interface TreeNode {
  readonly title: string;
  /** Undefined for a folder or a section that has no page of its own. */
  readonly url: string | undefined;
  /** The page's name, or the folder's path. */
  readonly path: string;
  readonly kind: 'page' | 'folder' | 'section' | 'link' | 'external';
  readonly order: number | null;
  readonly children: readonly TreeNode[];
}

export interface TreePage {
  readonly name: string;
  readonly title: string;
  readonly url: string;
  /** The folder that its file is in. */
  readonly folder: string;
  readonly order: number | null;
  /** The titles of the pages that it names as its parent and further ancestor. */
  readonly ancestors: readonly string[];
}

type MenuOrder = SiteSettings['menuOrder'];

const NUMBER_PREFIX = /^(\d{1,9})[-_. ]/;

/** The pages in their folders. A page that has a folder's name stands for that folder. */
export function folderTree(
  pages: readonly TreePage[],
  menuOrder: MenuOrder,
  folderLabels: readonly FolderLabel[],
): readonly TreeNode[] {
  const labels = new Map(folderLabels.map((label) => [label.path, label]));
  const contents = new Map<string, { pages: TreePage[]; folders: string[] }>();
  const contentsOf = (folder: string): { pages: TreePage[]; folders: string[] } =>
    remember(contents, folder, () => {
      if (folder !== '') contentsOf(folderOf(folder)).folders.push(folder);
      return { pages: [], folders: [] };
    });
  // A folder's `index` has the folder's name, and is listed beside the folder's neighbours.
  for (const page of pages)
    contentsOf(page.name === page.folder ? folderOf(page.folder) : page.folder).pages.push(page);

  const nodesIn = (folder: string): TreeNode[] => {
    const { pages, folders } = contentsOf(folder);
    const nodes = new Map(pages.map((page) => [page.name, pageNode(page)]));
    for (const path of folders) {
      const node = nodes.get(path) ?? bareFolder(path);
      const { title = node.title, order = node.order } = labels.get(path) ?? {};
      nodes.set(path, { ...node, title, order, kind: 'folder', children: nodesIn(path) });
    }
    return inOrder([...nodes.values()], menuOrder);
  };
  return nodesIn('');
}

function pageNode({ name, title, url, order }: TreePage): TreeNode {
  return { title, url, path: name, kind: 'page', order: order ?? numberPrefixOf(name), children: [] };
}

/** `user-guide` is shown as `User guide`. */
function bareFolder(path: string): TreeNode {
  const name = posix.basename(path);
  const words = name.includes(' ') ? name : name.replace(/(?<=\p{L})[-_]|[-_](?=\p{L})/gu, ' ').trim();
  const title = words === words.toLowerCase() ? words.replace(/\p{L}/u, (letter) => letter.toUpperCase()) : words;
  return { title, url: undefined, path, kind: 'folder', order: numberPrefixOf(path), children: [] };
}

/** `02-install` gives `install`. A date or a version, as in `2021-01-31` or `7.0`, is no such number. */
export function withoutNumber(name: string): string {
  return /^\d+[-_.]\d/.test(name) ? name : name.replace(/^\d+\s*[-_.]+\s*(?=[^-_.\s])/, '');
}

function numberPrefixOf(path: string): number | null {
  const digits = NUMBER_PREFIX.exec(path.slice(path.lastIndexOf('/') + 1))?.[1];
  return digits === undefined ? null : Number(digits);
}

/** What has a number comes first, by that number and then by file name. The rest goes by title or by file name. */
export function inOrder(nodes: readonly TreeNode[], menuOrder: MenuOrder): TreeNode[] {
  const numbered = nodes
    .filter(({ order }) => order !== null)
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0) || compareText(padNumbers(a.path), padNumbers(b.path)));
  const others = nodes.filter(({ order }) => order === null);
  if (menuOrder === 'files') return [...numbered, ...others.sort((a, b) => compareText(a.path, b.path))];
  return [...numbered, ...sortByName(others, ({ title, path }) => `${padNumbers(title)}\0${path}`)];
}

/** So that `Part 2` sorts before `Part 10`. */
function padNumbers(text: string): string {
  return text.replace(/\d+/g, (digits) => digits.padStart(9, '0'));
}
