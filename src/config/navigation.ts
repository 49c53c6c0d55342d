import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CONFIG_FILE } from './config-file.ts';
import type { NavEntry } from './schema.ts';
import type { NavItem, NavSettings } from './site-settings.ts';

/** In `nav`, it stands for all that no other entry names. */
export const OTHER_PAGES = '...';

export const WEB_ADDRESS = /^(?:https?:\/\/|mailto:)/i;

/** Names that say what a folder is for, and not which wiki it holds. */
const DOCS_FOLDER = /^(?:docs?|documentation)$/i;
const GENERIC_FOLDER = /^(?:content|wiki|pages|pagedir|data|src|site|notes|vault|jspwiki-files|[a-z]{2}|)$/i;

/** The `nav` setting. The pages that it does not name come last, unless it says where. */
export function navSettings(entries: readonly NavEntry[]): NavSettings {
  const placesOthers = JSON.stringify(entries).includes(`"${OTHER_PAGES}"`);
  return { items: navItems(placesOthers ? entries : [...entries, OTHER_PAGES]), file: CONFIG_FILE };
}

/** Each entry is a path, `{ title: path }` or `{ title: [entries] }`. */
export function navItems(entries: readonly unknown[]): NavItem[] {
  return entries.flatMap((entry): NavItem[] => {
    if (typeof entry === 'string') return [{ title: undefined, target: entry }];
    return Object.entries(entry ?? {}).flatMap(([title, target]): NavItem[] => {
      if (Array.isArray(target)) return [{ title, target: navItems(target) }];
      return typeof target === 'string' ? [{ title, target }] : [];
    });
  });
}

/** A path in `nav`, without the slashes around it. */
export const plainPath = (written: string): string => written.normalize('NFC').replace(/^\.?\/|\/\*?$/g, '');

/** The items that lead somewhere, at any depth. */
export function linksIn(items: readonly NavItem[]): (NavItem & { readonly target: string })[] {
  return items.flatMap(({ target, ...item }) => {
    if (typeof target === 'string') return { ...item, target };
    const own = item.page === undefined ? [] : [{ title: item.title, target: item.page, shows: 'page' as const }];
    return [...own, ...linksIn(target)];
  });
}

/** The items with other relative paths. One that `change` has no path for is left out. */
export function withPaths(items: readonly NavItem[], change: (path: string) => string | undefined): NavItem[] {
  return items.flatMap(({ target, ...item }): NavItem | [] => {
    if (typeof target !== 'string')
      return { ...item, target: withPaths(target, change), page: item.page && change(item.page) };
    const isRelative = !WEB_ADDRESS.test(target) && target !== OTHER_PAGES && !target.startsWith('/');
    const changed = isRelative ? change(target) : target;
    return changed === undefined ? [] : { ...item, target: changed };
  });
}

/** `Observatory.wiki` gives `Observatory`, and a repository's `docs` folder gives the repository's name. */
export function titleOfFolder(wiki: string): string {
  const isInRepository = DOCS_FOLDER.test(basename(wiki)) && existsSync(join(wiki, '..', '.git'));
  const name = basename(isInRepository ? dirname(wiki) : wiki);
  return GENERIC_FOLDER.test(name) ? 'Wiki' : name.replace(/(?<=.)[.-]wiki$/i, '').normalize('NFC');
}
