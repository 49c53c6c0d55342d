import { posix } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { isWeblogEntry } from '../../markup/names.ts';
import { hasPageEnding } from '../../repository/layouts/layout.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { folderOf, inFolder, withoutEnding } from '../../support/paths.ts';
import { note, type Problem } from '../../support/problems.ts';
import { isMenuPage } from '../menu-pages.ts';
import { placementOf } from '../naming/namings.ts';
import type { PageIndex } from '../page-index.ts';
import type { PageSummary } from '../summary.ts';
import type { WikiQuestions } from '../view.ts';
import { ConfiguredTree, type NavTargets } from './configured.ts';
import { parentTree } from './parent-tree.ts';
import { folderTree, type TreeNode, type TreePage, withoutNumber } from './tree.ts';

/** A wiki with more pages than this at its top lists only those around the current one in its menu. */
const SMALL_WIKI = 50;

export interface SiteTree {
  readonly nodes: readonly TreeNode[];
  /** The pages at the top, if they were too many to be among `nodes`. */
  readonly otherPages: readonly TreeNode[];
  /** The pages are meant to be read one after another, as those of a flat wiki from A to Z are not. */
  readonly hasOrder: boolean;
  readonly problems: readonly Problem[];
}

interface TreeSource extends WikiQuestions {
  readonly index: PageIndex;
  summary(name: string): PageSummary | undefined;
}

/** What the navigation lists, and in which order. */
export function siteTree(wiki: TreeSource, settings: Settings): SiteTree {
  const { nav, menuOrder, folderLabels } = settings.site;
  const frontUrl = wiki.frontPage()?.url;
  const pages = listedPages(wiki, settings);
  const goesByParents = menuOrder === 'parents' && !nav && pages.some(({ ancestors }) => ancestors.length > 0);
  const tree = goesByParents ? parentTree(pages) : folderTree(pages, menuOrder, folderLabels);
  const isFront = ({ url }: TreeNode): boolean => url !== undefined && url === frontUrl;
  const all = [...tree.filter(isFront), ...tree.filter((node) => !isFront(node))];
  const configured = nav && new ConfiguredTree(nav.items, all, navTargets(wiki, settings));
  const problems = (configured?.unknown ?? []).map((path) => {
    const message = `"${path}" in nav is no published page or folder, so the menu leaves it out.`;
    return note('unknown-nav-entry', nav?.file ?? null, message);
  });
  if (configured?.nodes.length) return { nodes: configured.nodes, otherPages: [], hasOrder: true, problems };

  const isPartial = all.filter(({ kind }) => kind === 'page').length > SMALL_WIKI;
  const isLeftOut = (node: TreeNode): boolean => isPartial && node.kind === 'page' && !isFront(node);
  const nodes = all.filter((node) => !isLeftOut(node));
  return {
    nodes,
    otherPages: all.filter(isLeftOut),
    hasOrder: nodes.some(({ kind, order }) => kind !== 'page' || order !== null),
    problems,
  };
}

/** Unlike a link, `nav` is not read loosely, or the title meant for a withheld page would pass to one with a like name. */
function navTargets(wiki: TreeSource, settings: Settings): NavTargets {
  const names = new Map(wiki.allAliases().map(({ name, target }) => [name, target]));
  const ids = new Map<string, string>();
  for (const name of wiki.pageNames()) {
    const file = wiki.placement(name).file?.normalize('NFC');
    if (!file) continue;
    names.set(file, name).set(withoutEnding(file), name);
    if (settings.site.nav?.hasIds) ids.set(idOf(file, wiki.summary(name)?.inFolders?.menu?.id), name);
  }
  const { withheld } = wiki.index;
  return {
    pageName: (path) => ids.get(path) ?? names.get(path),
    isPageFile: (path) => hasPageEnding(layoutOf(settings), path),
    fileUrl: (path) => wiki.plainFiles().find(({ page, name }) => inFolder(page, name) === path)?.url,
    isWithheld: (path) => Boolean(withheld.refusalOf(withoutEnding(path)) ?? withheld.refusalOfFile(path)),
  };
}

/** Docusaurus knows a page by its path without the numbers that order it, and with its `id` in place of its name. */
function idOf(file: string, id: string | undefined): string {
  const folder = folderOf(file).split('/').map(withoutNumber).join('/');
  return inFolder(folder, id ?? withoutNumber(posix.basename(withoutEnding(file))));
}

function listedPages(wiki: TreeSource, settings: Settings): TreePage[] {
  return wiki.pageNames().flatMap((name) => {
    const url = wiki.named(name)?.url;
    if (url === undefined || isMenuPage(name, { wiki, settings }) || isWeblogEntry(name) || name.includes('_comments_'))
      return [];
    const { title, folder, order } = placementOf(name, { wiki, settings });
    const { label = title, ancestors = [], isLeftOut } = wiki.summary(name)?.inFolders?.menu ?? {};
    return isLeftOut || settings.site.unlisted.includes(name)
      ? []
      : { name, url, title: label, folder, order, ancestors };
  });
}
