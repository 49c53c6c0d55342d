// The pieces about one version that the history layouts share.

import type { Kit, PageHeader, VersionRef, VersionRow } from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { authorOf, dateOf } from '../parts.ts';

/** As in MediaWiki, a change of this many bytes is set in bold. */
const LARGE_CHANGE = 500;

export function byline(version: VersionRef, kit: Kit): Html {
  return html`${authorLink(version, kit)} &middot; ${dateOf(version.date, kit)}`;
}

/** The author's name, as a link to their changes if the site has such a page. */
export function authorLink({ author, authorUrl }: Pick<VersionRef, 'author' | 'authorUrl'>, kit: Kit): Html {
  return authorUrl === null ? authorOf(author, kit) : html`<bdi><a href="${kit.root}${authorUrl}">${author}</a></bdi>`;
}

/** By how many bytes a change made a text longer or shorter. */
export function sizeChangeOf(bytes: number, { t }: Kit): Html {
  const [kind, sign] = bytes === 0 ? ['', '±'] : bytes > 0 ? [' grew', '+'] : [' shrank', '−'];
  const large = Math.abs(bytes) >= LARGE_CHANGE && ' large';
  return html` <small class="size-change${kind}${large}" title="${t('Bytes')}">${sign}${Math.abs(bytes)}</small>`;
}

/** The author's change note, and a label if the version has the same text as an earlier one. */
export function noteOf({ note, revertsTo }: VersionRow, { t }: Kit): Html {
  const revert = revertsTo !== null && html`<span class="version-label">${t('Same as version {0}', revertsTo)}</span> `;
  return html`${revert}${note !== null && html`<bdi>${note}</bdi>`}`;
}

/** The compare page's address, and the value of `page` that names this page there. Null in a theme without scripts. */
export function comparePlace({ apiUrl }: PageHeader, { root, site }: Kit): { url: string; slug: string } | null {
  if (apiUrl === null || site.urls.compare === null) return null;
  return { url: root + site.urls.compare, slug: apiUrl.slice('api/pages/'.length, -'.json'.length) };
}
