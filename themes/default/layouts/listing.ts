// The frame that the site-wide lists share.

import type { Kit, Paging } from '../../../src/render/theme/models.ts';
import { type Html, type HtmlValue, html } from '../../../src/support/html.ts';

export interface Listing {
  readonly title: string;
  /** A sentence on what the list holds, or on why it is empty. */
  readonly lead?: HtmlValue;
  readonly items: HtmlValue;
  readonly paging?: Paging;
}

/** How many numbered pages show on each side of the current one. */
const NEARBY = 2;

export function listing({ title, lead, items, paging }: Listing, kit: Kit): Html {
  kit.use('reading');
  const content = html`<h1><bdi>${title}</bdi></h1>
    ${lead && html`<p class="listing-lead">${lead}</p>`}${items}${paging && pager(paging, kit)}`;
  const number = paging?.number ?? 1;
  return kit.layouts.shell({ title: number > 1 ? kit.t('{0}, page {1}', title, number) : title, content }, kit);
}

/** Every page of a list, by its label. */
export function allParts(paging: Paging, label: string, kit: Kit): Html | false {
  if (paging.pages.length < 2) return false;
  const links = paging.pages.map((part, at) => partLink(part.url, part.label, at + 1 === paging.number, kit));
  return html`<nav class="listing-pager" aria-label="${label}">${links}</nav>`;
}

function pager({ number, pages }: Paging, kit: Kit): Html | false {
  if (pages.length < 2) return false;
  const { t, root } = kit;
  const numbers = pages.map(({ url }, at) => {
    const distance = Math.abs(at + 1 - number);
    if (distance <= NEARBY || at === 0 || at === pages.length - 1) return partLink(url, at + 1, distance === 0, kit);
    return distance === NEARBY + 1 && html`<span>…</span>`;
  });
  const [previous, next] = [pages[number - 2], pages[number]];
  return html`<nav class="listing-pager" aria-label="${t('Pages of this list')}">${[
    previous && html`<a rel="prev" href="${root}${previous.url}">${t('Previous')}</a>`,
    numbers,
    next && html`<a rel="next" href="${root}${next.url}">${t('Next')}</a>`,
  ]}</nav>`;
}

function partLink(url: string, label: string | number, isCurrent: boolean, { root }: Kit): Html {
  return html`<a href="${root}${url}"${isCurrent && html` aria-current="page"`}>${label}</a>\n`;
}
