// The menu, breadcrumbs and previous and next links of a wiki that has no menu of its own.

import type { Kit, Navigation } from '../../../src/render/theme/models.ts';
import { remember } from '../../../src/support/collections.ts';
import { type Html, html } from '../../../src/support/html.ts';
import type { NavigationEntry } from '../../../src/wiki/view.ts';

/** By root. Most entries are the same on hundreds of pages. */
const closedItems = new WeakMap<NavigationEntry, Map<string, Html>>();

export function hrefOf({ url, isExternal }: NavigationEntry, { root }: Kit): string {
  return isExternal ? url : root + url;
}

/** The tree, open along the way to the current page. A closed folder is a link, so nothing needs a script. */
export function pageTree(kit: Kit): Html | false {
  const { navigation } = kit;
  if (!navigation?.levels[0]?.entries.length) return false;
  kit.use('navigation');
  return html`<ul class="site-tree">${items(navigation, 0, kit)}</ul>`;
}

function items(navigation: Navigation, depth: number, kit: Kit): Html | undefined {
  const level = navigation.levels[depth];
  if (!level) return undefined;
  const more = (url: string | null): Html | false =>
    url !== null && html`<li class="site-tree-more"><a href="${kit.root}${url}">${kit.t('More…')}</a></li>`;
  const open = navigation.trail[depth];
  const rows = level.entries.map((entry) =>
    entry === open ? openItem(entry, navigation, depth, kit) : closedItem(entry, kit),
  );
  const always = rows.splice(0, level.earlierIndex ?? 0);
  return html`${always}${more(level.earlierUrl)}${rows}${more(level.laterUrl)}`;
}

function openItem(entry: NavigationEntry, navigation: Navigation, depth: number, kit: Kit): Html {
  const current = depth === navigation.trail.length - 1 && html` aria-current="page"`;
  const below = items(navigation, depth + 1, kit);
  return html`<li${classOf(entry)}><a href="${hrefOf(entry, kit)}"${current}>${entry.title}</a>${below && html`<ul>${below}</ul>`}</li>`;
}

function closedItem(entry: NavigationEntry, kit: Kit): Html {
  const byRoot = remember(closedItems, entry, () => new Map<string, Html>());
  return remember(
    byRoot,
    kit.root,
    () => html`<li${classOf(entry)}><a href="${hrefOf(entry, kit)}">${entry.title}</a></li>`,
  );
}

function classOf({ listingUrl }: NavigationEntry): Html | false {
  return listingUrl !== null && html` class="site-folder"`;
}

/** The folders above the current page. */
export function breadcrumbs(kit: Kit): Html | false {
  const folders = kit.navigation?.trail.slice(0, -1) ?? [];
  if (folders.length === 0) return false;
  const links = folders.map((entry) => html`<li><a href="${hrefOf(entry, kit)}" dir="auto">${entry.title}</a></li>`);
  return html`<nav class="site-breadcrumbs" aria-label="${kit.t('You are here')}"><ol>${links}</ol></nav>`;
}

export function previousAndNext(kit: Kit): Html | false {
  const { t, navigation } = kit;
  if (!navigation?.previous && !navigation?.next) return false;
  kit.use('navigation');
  const link = (entry: NavigationEntry | null, rel: string, label: string): Html | null =>
    entry && html`<a rel="${rel}" href="${hrefOf(entry, kit)}"><span>${label}</span> <bdi>${entry.title}</bdi></a>`;
  return html`<nav class="page-sequence" aria-label="${t('Previous and next page')}">${[
    link(navigation.previous, 'prev', t('Previous')),
    link(navigation.next, 'next', t('Next')),
  ]}</nav>`;
}
