import type { Kit } from '../../../src/render/theme/models.ts';
import { type Html, html } from '../../../src/support/html.ts';

/** Hosts serve this at any address. `kit.head()` inlines browser/not-found-boot.ts, which takes it from there. */
export function notFound(_model: null, kit: Kit): Html {
  const { t, root, site } = kit;
  const content = html`<h1>${t('Page not found')}</h1>
    <p>${t('There is nothing at this address. The page may have been renamed or removed.')}</p>
    <div id="suggestions" aria-live="polite"></div>
    <p><a class="button" href="${root}${site.urls.front}">${t('Front page')}</a>
    <a class="button" href="${root}${site.urls.index}">${t('All pages')}</a></p>`;
  return kit.layouts.shell({ title: t('Page not found'), content }, kit);
}
