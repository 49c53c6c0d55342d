import type { Kit, Layouts, ShellModel } from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import {
  brand,
  headerLinks,
  htmlDocument,
  siteFooter,
  siteLists,
  titleBox,
  wikiMenus,
} from '../../default/layouts/document.ts';
import { layouts as defaultLayouts } from '../../default/layouts/index.ts';
import { breadcrumbs, pageTree } from '../../default/layouts/navigation.ts';

/** A document in reading order, with nothing that opens or moves, so that it reads well even without its styles. */
function shell({ title, content, aside }: ShellModel, kit: Kit): Html {
  const { t } = kit;
  const menus = [wikiMenus(kit), pageTree(kit)];
  const body = html`<header class="site-header">${brand(kit)}<nav aria-label="${t('Site')}">${siteLists(kit)}${headerLinks(kit)}</nav></header>
    ${titleBox(kit)}<main id="site-content">${breadcrumbs(kit)}${content}</main>
    <div class="site-margin">${aside}${menus.some(Boolean) && html`<nav aria-label="${t('Menu')}">${menus}</nav>`}</div>
    ${siteFooter(kit)}`;
  return htmlDocument(title, body, kit);
}

export const layouts: Layouts = { ...defaultLayouts, shell };
