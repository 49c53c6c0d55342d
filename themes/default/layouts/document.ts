// What the shells of both built-in themes are made of.

import type { Kit } from '../../../src/render/theme/models.ts';
import { remember } from '../../../src/support/collections.ts';
import { type Html, html } from '../../../src/support/html.ts';

/** For a part that is the same in all of a site's files at one depth, and need be made only once for them. */
export function oncePerDepth(make: (kit: Kit) => Html): (kit: Kit) => Html {
  const made = new WeakMap<Kit['site'], Map<string, Html>>();
  return (kit) => {
    const byRoot = made.get(kit.site) ?? new Map<string, Html>();
    made.set(kit.site, byRoot);
    return remember(byRoot, kit.root, () => make(kit));
  };
}

/** A whole HTML file. `body` must hold an element with the id `site-content`, which the skip link leads to. */
export function htmlDocument(title: string, body: Html, kit: Kit): Html {
  const { site, root } = kit;
  const fullTitle = title === site.title ? title : html`${title} &middot; ${site.title}`;
  const icon = site.iconUrl !== null && html`<link rel="icon" href="${root}${site.iconUrl}">`;
  const timeZone = site.timeZone !== 'UTC' && html` data-time-zone="${site.timeZone}"`;
  return html`<!DOCTYPE html>
    <html lang="${site.language}" dir="${site.direction}" data-root="${root}"${timeZone}>
    <head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
    <title>${fullTitle}</title>${kit.head()}${icon}</head>
    <body><a class="site-skip" href="#site-content">${kit.t('Skip to content')}</a>
    ${body}
    </body></html>\n`;
}

export function brand({ site, root }: Kit): Html {
  const logo = site.logoUrl !== null && html`<img src="${root}${site.logoUrl}" alt="">`;
  return html`<a class="site-brand" href="${root}${site.urls.front}">${logo}<bdi>${site.title}</bdi></a>`;
}

/** The owner's links, such as the one to the repository. */
export const headerLinks = oncePerDepth(({ site, root }) => {
  const items = site.headerLinks.map(
    ({ title, url, isExternal }) =>
      html`<li><a href="${isExternal ? url : root + url || './'}"><bdi>${title}</bdi></a></li>`,
  );
  return html`${items.length > 0 && html`<ul class="site-links">${items}</ul>`}`;
});

export function titleBox({ fragments, t }: Kit): Html | undefined {
  const box = fragments.titleBox;
  return box && html`<aside class="site-titlebox" aria-label="${t('Announcement')}">${box}</aside>`;
}

/** The wiki's own menus, where it has any. */
export function wikiMenus({ fragments, t }: Kit): Html | undefined {
  const { leftMenu, leftMenuFooter, homeMenu, moreMenu } = fragments;
  const folded = (label: string, menu: Html | undefined): Html | undefined =>
    menu && html`<details><summary>${label}</summary>${menu}</details>`;
  const menus = [leftMenu, folded(t('Home'), homeMenu), folded(t('More'), moreMenu), leftMenuFooter];
  return menus.some(Boolean) ? html`<div class="wiki-menus">${menus}</div>` : undefined;
}

const standardLists = oncePerDepth(({ site: { urls }, root, t }) => {
  const item = (url: string | null, label: string): Html | false =>
    url !== null && html`<li><a href="${root}${url}">${label}</a></li>`;
  return html`${[
    item(urls.index, t('All pages')),
    item(urls.changes, t('Recent changes')),
    item(urls.whatChanged, t('What changed')),
    item(urls.releases, t('Releases')),
    item(urls.tags, t('Tags')),
  ]}`;
});

/** Links to the lists that every site has, whatever its own menus say. */
export function siteLists(kit: Kit): Html {
  const { root, navigation, t } = kit;
  const overview =
    navigation?.overviewUrl && html`<li><a href="${root}${navigation.overviewUrl}">${t('Overview')}</a></li>`;
  return html`<ul class="site-lists">${overview}${standardLists(kit)}</ul>`;
}

export function siteFooter({ site, fragments: { copyrightNotice } }: Kit): Html | null {
  const line = site.footer && html`<div dir="auto">${site.footer}</div>`;
  return (copyrightNotice ?? line) && html`<footer class="site-footer">${copyrightNotice}${line}</footer>`;
}
