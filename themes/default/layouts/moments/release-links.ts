import type { Kit } from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';

export const releaseId = (name: string): string => `release:${name}`;

/** A release's name, as a link to its place in the list of releases. */
export function releaseLink(name: string, { root, site, t }: Kit): Html {
  const url = `${root}${site.urls.releases}#${releaseId(encodeURIComponent(name))}`;
  return html`<a class="release-name" href="${url}" title="${t('Release {0}', name)}" dir="auto">${name}</a>`;
}
