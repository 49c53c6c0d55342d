import type { Fragments } from './models.ts';

/** The pages that JSPWiki shows around every other, by the fragment that each fills. */
export const MENU_PAGES: Readonly<Record<keyof Fragments, string>> = {
  leftMenu: 'LeftMenu',
  leftMenuFooter: 'LeftMenuFooter',
  titleBox: 'TitleBox',
  homeMenu: 'HomeMenu',
  moreMenu: 'MoreMenu',
  copyrightNotice: 'CopyrightNotice',
};
