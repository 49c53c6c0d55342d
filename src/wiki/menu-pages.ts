import type { Settings } from '../config/settings.ts';
import { placementOf } from './naming/namings.ts';
import type { WikiQuestions } from './view.ts';

/** The pages that JSPWiki shows around every other, by the names that layouts know them by. */
export const MENU_PAGES = {
  leftMenu: 'LeftMenu',
  leftMenuFooter: 'LeftMenuFooter',
  titleBox: 'TitleBox',
  homeMenu: 'HomeMenu',
  moreMenu: 'MoreMenu',
  copyrightNotice: 'CopyrightNotice',
};

const MENU_NAMES: ReadonlySet<string> = new Set(Object.values(MENU_PAGES));

/** One of JSPWiki's, or a `_Sidebar`, a `_Header` or a `_Footer`. */
export function isMenuPage(name: string, context: { settings: Settings; wiki: WikiQuestions }): boolean {
  return MENU_NAMES.has(name) || placementOf(name, context).isMenu;
}
