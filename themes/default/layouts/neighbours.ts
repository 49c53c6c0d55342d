import type { Kit, Named, PageModel } from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { pageLink, whatIsNotCounted } from './parts.ts';

const SHOWN = 8;
const LISTED = 100;

/** The pages that link here and those linked from here. A script draws the two lists as a map. */
export function neighbours({ page, backlinks, links, aliases }: PageModel, kit: Kit): Html | false {
  const ownNames = new Set([page.name, ...aliases]);
  const others = (pages: readonly Named[]): Named[] => pages.filter(({ name }) => !ownNames.has(name));
  const [incoming, outgoing] = [others(backlinks), others(links)];
  if (incoming.length + outgoing.length === 0) return false;
  return html`<div class="page-neighbours">
    <div><h2>${kit.t('Linked from')}</h2>${side(incoming, page.infoUrl, kit)}</div>
    <div><h2>${kit.t('Links to')}</h2>${side(outgoing, page.infoUrl, kit)}</div></div>`;
}

function side(pages: readonly Named[], infoUrl: string | null, kit: Kit): Html {
  if (pages.length === 0) return html`<p>${kit.t('No other page')}<br><small>${whatIsNotCounted(kit)}</small></p>`;
  if (pages.length <= SHOWN + 1) return list(pages, kit);
  const rest = pages.slice(SHOWN);
  const label = kit.t('{0} more', rest.length);
  const more =
    pages.length > LISTED && infoUrl !== null
      ? html`<p><a href="${kit.root}${infoUrl}">${label}</a></p>`
      : html`<details><summary>${label}</summary>${list(rest, kit)}</details>`;
  return html`${list(pages.slice(0, SHOWN), kit)}${more}`;
}

function list(pages: readonly Named[], kit: Kit): Html {
  return html`<ul>${pages.map((page) => html`<li>${pageLink(page, kit)}</li>`)}</ul>`;
}
