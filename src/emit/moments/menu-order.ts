import { MENU_PAGES } from '../../wiki/menu-pages.ts';
import { placementOf } from '../../wiki/naming/namings.ts';
import type { EmitContext } from '../emitter.ts';

interface ListedPage {
  readonly name: string;
  /** Null if it is no longer published. */
  readonly url: string | null;
}

/** Sorts pages as the menu has them. One that is not in the menu follows the last of its folder that is, or else all. */
export function inMenuOrder<Page extends ListedPage>(pages: readonly Page[], context: EmitContext): Page[] {
  const places = new Map<string | null, number>();
  for (const url of menuUrls(context)) if (!places.has(url)) places.set(url, places.size);
  const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
  const folderEnds = new Map<string, number>();
  for (const { name, url } of pages) {
    const [folder, place] = [folderOf(name), places.get(url)];
    if (folder !== '' && place !== undefined)
      folderEnds.set(folder, Math.max(folderEnds.get(folder) ?? 0, place + 0.5));
  }
  return pages
    .map((page) => ({ page, place: places.get(page.url) ?? folderEnds.get(folderOf(page.name)) ?? places.size }))
    .sort((a, b) => a.place - b.place)
    .map(({ page }) => page);
}

/** The front page, then what the wiki's own menu links to, then the menu that is made for it. */
function menuUrls(context: EmitContext): string[] {
  const { wiki } = context;
  const ownMenu = wiki.named(placementOf('', context).sidebar ?? MENU_PAGES.leftMenu);
  const linked = ownMenu ? wiki.links(ownMenu.name).pages.map((name) => wiki.named(name)) : [];
  const urlsUnder = (listingUrl: string): string[] =>
    wiki
      .navigationSection(listingUrl)
      .entries.flatMap((entry) => [entry.url, ...(entry.listingUrl === null ? [] : urlsUnder(entry.listingUrl))]);
  return [...[wiki.frontPage(), ...linked].flatMap((page) => page?.url ?? []), ...urlsUnder('')];
}
