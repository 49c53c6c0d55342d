import type { Recorder } from '../build/recorder.ts';
import { walk } from '../markup/nodes.ts';
import { parse } from '../markup/parse.ts';
import { type ParsedText, type RenderedBody, renderBody } from '../render/body.ts';
import type { RenderContext } from '../render/context.ts';
import type { Fragments } from '../render/theme/models.ts';
import { flattened, type Html } from '../support/html.ts';
import { ignore, type Report } from '../support/problems.ts';

export const MENU_PAGES: Readonly<Record<keyof Fragments, string>> = {
  leftMenu: 'LeftMenu',
  leftMenuFooter: 'LeftMenuFooter',
  titleBox: 'TitleBox',
  homeMenu: 'HomeMenu',
  moreMenu: 'MoreMenu',
  copyrightNotice: 'CopyrightNotice',
};

interface Menu extends ParsedText {
  readonly slot: string;
  /** It calls a plugin or prints a variable, and so may differ from page to page. */
  readonly isDynamic: boolean;
}

interface Place {
  readonly root: string;
  readonly page: string | undefined;
  readonly shown: RenderedBody | undefined;
}

/** The wiki's own menu pages. As in JSPWiki they render as a part of the page being shown. */
export function renderMenus(
  recorder: Recorder,
  surroundingsOf: (page: string, report: Report) => RenderContext,
  { root, page, shown }: Place,
): { fragments: Fragments; bodies: RenderedBody[] } {
  const fragments: Record<string, Html> = {};
  const bodies: RenderedBody[] = [];
  for (const menu of recorder.reuse('menus', '', () => readMenus(surroundingsOf('', ignore)))) {
    // Most menus are the same on every page, and are rendered once.
    const isShared = !menu.isDynamic && (page === undefined || recorder.view.attachments(page).length === 0);
    const key = isShared ? '' : `${shown ? 'on' : 'about'} ${page}`;
    const body = recorder.reuse(`${menu.slot} ${root} ${isShared}`, key, () => {
      // A menu's problems are reported once, with its own page.
      const around = surroundingsOf(isShared ? '' : (page ?? ''), ignore);
      const context = { idPrefix: `${menu.slot}-`, outline: shown?.outline ?? [] };
      const rendered = renderBody(
        menu,
        { ...around, menu: context, properties: shown?.properties ?? new Map() },
        false,
      );
      return { ...rendered, html: flattened(rendered.html) };
    });
    if (body.html.markup !== '') fragments[menu.slot] = body.html;
    bodies.push(body);
  }
  return { fragments, bodies };
}

function readMenus({ wiki, settings }: RenderContext): Menu[] {
  return Object.entries(MENU_PAGES).flatMap(([slot, name]) => {
    const page = wiki.named(name);
    const source = page && wiki.source(page.name);
    if (!source) return [];
    const document = parse(source.text, { ...settings.markup, syntax: source.syntax });
    let isDynamic = false;
    walk(document.children, ({ type }) => {
      isDynamic ||= type === 'plugin' || type === 'variable';
    });
    return { ...source, document, slot, isDynamic };
  });
}
