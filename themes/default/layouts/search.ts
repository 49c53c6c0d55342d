import type { Layout } from '../../../src/render/theme/models.ts';

/** The results page. Its script reads the query from `?q=`, and keeps the address in step with the field. */
export const search: Layout<null> = (_model, kit) => {
  const { html, t, root, site } = kit;
  kit.use('search');
  const content = html`<h1>${t('Search')}</h1>
    <div class="search-page" data-search-page></div>
    <noscript>
      <p class="notice">${t('Search needs JavaScript.')} <a href="${root}${site.urls.index}">${t('All pages')}</a></p>
    </noscript>`;
  return kit.layouts.shell({ title: t('Search'), content }, kit);
};
