import type { Kit } from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';

/** In the compact format, the frame in which browser/compact-history.ts draws any view of any page's history. */
export function compactHistory(_model: null, kit: Kit): Html {
  const { t, root, site } = kit;
  for (const widget of ['history', 'changes', 'compact-history'] as const) kit.use(widget);
  const content = html`<div id="history" data-site="${JSON.stringify(site)}"><h1>${t('History')}</h1>
    <noscript><p class="notice">${t('On this site, history needs JavaScript.')}
    <a href="${root}${site.urls.changes}">${t('Recent changes')}</a></p></noscript></div>`;
  return kit.layouts.shell({ title: t('History'), content }, kit);
}
