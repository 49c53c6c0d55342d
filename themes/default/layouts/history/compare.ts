import type { Kit } from '../../../../src/render/theme/models.ts';
import { type Html, html } from '../../../../src/support/html.ts';

/** The frame that browser/compare.ts fills with two versions of the page that the URL names. */
export function compare(_model: null, kit: Kit): Html {
  const { t } = kit;
  kit.use('history');
  kit.use('compare');
  const content = html`<h1>${t('Compare versions')}</h1>
    <noscript><p class="notice">${t('Comparing needs JavaScript. Each version in a page’s history shows its own changes without it.')}</p></noscript>
    <div id="compare"${kit.site.hasCompactHistory && html` data-compact`}></div>`;
  return kit.layouts.shell({ title: t('Compare versions'), content }, kit);
}
