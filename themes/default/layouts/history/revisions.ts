// The pieces about one version that the history layouts share.

import type { Kit, PageHeader, VersionRef, VersionRow } from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';
import { authorOf, dateOf } from '../parts.ts';

export function byline({ author, date }: VersionRef, kit: Kit): Html {
  return html`${authorOf(author, kit)} &middot; ${dateOf(date, kit)}`;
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
