import type { Kit } from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';

/** The frame that browser/moments/what-changed.ts fills with the two moments that the URL names. */
export function whatChanged(_model: null, kit: Kit): Html {
  const { t, root, site } = kit;
  kit.use('history');
  kit.use('moments');
  kit.use('what-changed');
  const others = html`<a href="${root}${site.urls.releases ?? site.urls.changes}">${site.urls.releases ? t('Releases') : t('Recent changes')}</a>`;
  const content = html`<h1>${t('What changed')}</h1>
    <noscript><p class="notice">${t('Comparing needs JavaScript. Each version in a page’s history shows its own changes without it.')} ${others}</p></noscript>
    <div id="what-changed"></div>`;
  return kit.layouts.shell({ title: t('What changed'), content }, kit);
}
