import type { Kit, ShellModel } from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import {
  brand,
  headerLinks,
  htmlDocument,
  oncePerDepth,
  siteFooter,
  siteLists,
  titleBox,
  wikiMenus,
} from './document.ts';
import { breadcrumbs, pageTree } from './navigation.ts';

/**
 * The frame of every page. The menu and the aside are popovers, so that on a phone the browser itself opens and closes
 * them, without a script; on a wide screen the style sheet shows them as columns.
 */
export function shell({ title, content, aside }: ShellModel, kit: Kit): Html {
  const { t } = kit;
  const body = html`${titleBox(kit)}${(aside ? headerWithAside : headerAlone)(kit)}
    <div class="site-columns">
    <nav id="site-menu" popover aria-label="${t('Site')}">${wikiMenus(kit)}${pageTree(kit)}${siteLists(kit)}${headerLinks(kit)}</nav>
    <main id="site-content">${breadcrumbs(kit)}${content}</main>
    ${aside && html`<aside id="site-aside" popover aria-label="${t('Sidebar')}">${aside}</aside>`}${siteFooter(kit)}</div>`;
  return htmlDocument(title, body, kit);
}

const headerAlone = oncePerDepth((kit) => header(false, kit));
const headerWithAside = oncePerDepth((kit) => header(true, kit));

function header(hasAside: boolean, kit: Kit): Html {
  const { t, root, site } = kit;
  return html`<header class="site-header">${[
    html`<button type="button" popovertarget="site-menu" aria-label="${t('Menu')}"></button>`,
    brand(kit),
    headerLinks(kit),
    site.urls.search !== null && html`<a data-search href="${root}${site.urls.search}"><span>${t('Search')}</span></a>`,
    hasAside && html`<button type="button" popovertarget="site-aside" aria-label="${t('On this page')}"></button>`,
    html`<button type="button" class="site-scheme" aria-label="${t('Dark mode')}"></button>`,
  ]}</header>`;
}
