import type { Settings } from '../../config/settings.ts';
import { isWeblogEntry } from '../../markup/names.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { withoutEnding } from '../../support/paths.ts';
import { note, type Problem } from '../../support/problems.ts';
import { isMenuPage } from '../menu-pages.ts';
import { placementOf } from '../naming/namings.ts';
import type { WikiQuestions } from '../view.ts';
import { configuredTree } from './configured.ts';
import { folderTree, type TreeNode, type TreePage } from './tree.ts';

/** A wiki with more pages than this at its top does not list them in its menu. */
const SMALL_WIKI = 50;

export interface SiteTree {
  readonly nodes: readonly TreeNode[];
  /** The pages at the top were too many, and are left out. */
  readonly isPartial: boolean;
  /** The pages are meant to be read one after another, as those of a flat wiki from A to Z are not. */
  readonly hasOrder: boolean;
  readonly problems: readonly Problem[];
}

/** What the navigation lists, and in which order. */
export function siteTree(wiki: WikiQuestions, settings: Settings): SiteTree {
  const { nav } = settings.site;
  const frontUrl = wiki.frontPage()?.url;
  const tree = folderTree(listedPages(wiki, settings));
  const isFront = ({ url }: TreeNode): boolean => url !== undefined && url === frontUrl;
  const all = [...tree.filter(isFront), ...tree.filter((node) => !isFront(node))];
  const configured = nav && configuredTree(nav, all, namesByPath(wiki), layoutOf(settings));
  const problems = (configured?.unknown ?? []).map((path) => {
    const message = `"${path}" in nav is no published page or folder, so the menu leaves it out.`;
    return note('unknown-nav-entry', nav?.file ?? null, message);
  });
  if (configured?.nodes.length) return { nodes: configured.nodes, isPartial: false, hasOrder: true, problems };

  const isPartial = all.filter(({ kind }) => kind === 'page').length > SMALL_WIKI;
  const nodes = isPartial ? all.filter((node) => node.kind !== 'page' || isFront(node)) : all;
  return {
    nodes,
    isPartial,
    hasOrder: nodes.some(({ kind, order }) => kind === 'folder' || order !== null),
    problems,
  };
}

/** Unlike a link, `nav` is not read loosely, or the title meant for a withheld page would pass to one with a like name. */
function namesByPath(wiki: WikiQuestions): Map<string, string> {
  const names = new Map(wiki.allAliases().map(({ name, target }) => [name, target]));
  for (const name of wiki.pageNames()) {
    const file = wiki.placement(name).file?.normalize('NFC');
    if (file) names.set(file, name).set(withoutEnding(file), name);
  }
  return names;
}

function listedPages(wiki: WikiQuestions, settings: Settings): TreePage[] {
  return wiki.pageNames().flatMap((name) => {
    const url = wiki.named(name)?.url;
    if (url === undefined || isMenuPage(name, { wiki, settings }) || isWeblogEntry(name) || name.includes('_comments_'))
      return [];
    const { title, folder, order } = placementOf(name, { wiki, settings });
    return settings.site.unlisted.includes(name) ? [] : { name, url, title, folder, order };
  });
}
