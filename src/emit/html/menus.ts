import { walk } from '../../markup/nodes.ts';
import { parse } from '../../markup/parse.ts';
import { type ParsedText, type RenderedBody, renderBody } from '../../render/body.ts';
import type { Fragments } from '../../render/theme/models.ts';
import { remember } from '../../support/collections.ts';
import type { Html } from '../../support/html.ts';
import { MENU_PAGES } from '../../wiki/menu-pages.ts';
import { placementOf } from '../../wiki/naming/namings.ts';
import type { EmitContext } from '../emitter.ts';
import { renderContext } from './body.ts';

/** In characters of HTML. A longer menu would be most of every file of a history, so those get the built-in one. */
const LONGEST_MENU_IN_HISTORY = 10_000;

interface Menu extends ParsedText {
  readonly name: string;
  readonly slot: string;
  /** Whether it can differ from page to page, because it calls a plugin, prints a variable or embeds a page. */
  readonly isDynamic: boolean;
}

/** The file that a menu is shown in. */
interface Place {
  readonly root: string;
  readonly page: string | undefined;
  readonly shown: RenderedBody | undefined;
}

/** Renders the wiki's own menu pages. As in JSPWiki they render as a part of the page being shown. */
export class MenuRenderer {
  readonly #context: EmitContext;
  readonly #menus = new Map<string, () => readonly Menu[]>();
  /** The latest rendering of each menu at each depth of the site, which the next file can usually use too. */
  readonly #latest = new Map<string, { readonly key: string; body(): RenderedBody }>();

  constructor(context: EmitContext) {
    this.#context = context;
  }

  render(place: Place): { fragments: Fragments; bodies: RenderedBody[] } {
    const fragments: Record<string, Html> = {};
    const isOfHistory = place.page !== undefined && !place.shown;
    const bodies = this.#menusOf(place.page).flatMap((menu) => {
      const body = this.#renderMenu(menu, place);
      if (isOfHistory && menu.slot === 'leftMenu' && body.html.markup.length > LONGEST_MENU_IN_HISTORY) return [];
      if (body.html.markup !== '') fragments[menu.slot] = body.html;
      return body;
    });
    return { fragments, bodies };
  }

  /** The nearest `_Sidebar`, `_Header` and `_Footer` take the places of JSPWiki's pages. */
  #menusOf(page: string | undefined): readonly Menu[] {
    const context = this.#context;
    const { sidebar, header, footer } = placementOf(page ?? '', context);
    const names = {
      ...MENU_PAGES,
      leftMenu: sidebar ?? MENU_PAGES.leftMenu,
      titleBox: header ?? MENU_PAGES.titleBox,
      copyrightNotice: footer ?? MENU_PAGES.copyrightNotice,
    };
    return remember(this.#menus, JSON.stringify([sidebar, header, footer]), () =>
      context.shared(() => readMenus(names, context)),
    )();
  }

  #renderMenu(menu: Menu, { root, page, shown }: Place): RenderedBody {
    // A bare file name in a menu means an attachment of the page being shown.
    const isSameEverywhere =
      !menu.isDynamic && (page === undefined || this.#context.wiki.attachments(page).length === 0);
    const slot = `${menu.slot} ${menu.name} ${root} ${isSameEverywhere}`;
    const key = isSameEverywhere ? '' : `${shown ? 'on' : 'about'} ${page}`;
    let latest = this.#latest.get(slot);
    if (latest?.key !== key) {
      const context = {
        ...renderContext(isSameEverywhere ? '' : (page ?? ''), root, this.#context),
        menu: { idPrefix: `${menu.slot}-`, outline: shown?.outline ?? [] },
        properties: shown?.properties ?? new Map(),
      };
      latest = { key, body: this.#context.shared(() => renderBody(menu, context)) };
      this.#latest.set(slot, latest);
    }
    return latest.body();
  }
}

function readMenus(names: typeof MENU_PAGES, { wiki, settings }: EmitContext): Menu[] {
  return Object.entries(names).flatMap(([slot, name]) => {
    const page = wiki.named(name);
    const source = page && wiki.source(page.name);
    if (!page || !source) return [];
    const document = parse(
      source.text,
      { ...settings.markup, syntax: source.syntax },
      1,
      wiki.includes(page.name)?.parts,
    );
    let isDynamic = false;
    walk(document.children, (node) => {
      isDynamic ||=
        node.type === 'plugin' || node.type === 'variable' || (node.type === 'link' && node.embedded === true);
    });
    return { ...source, document, name, slot, isDynamic };
  });
}
