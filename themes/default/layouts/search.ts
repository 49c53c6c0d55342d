import type { ThemeLayout } from '../../../src/render/theme/models.ts';

/** The results page. Its script reads the query from `?q=`, and keeps the address in step with the field. */
export const search: ThemeLayout<null> = (_model, kit) => {
  const { html, t, root, site } = kit;
  kit.use('search');
  // The words of the examples are translated. The operators are the same in every language.
  const [backup, server, tape, disk] = [t('backup'), t('server'), t('tape'), t('disk')];
  const help = [
    { examples: [`"${t('backup server')}"`], meaning: t('Exactly this phrase') },
    { examples: [`+${backup}`, `${backup} AND ${server}`], meaning: t('Only pages that have the word, or both words') },
    { examples: [`-${tape}`, `NOT ${tape}`], meaning: t('Only pages without the word') },
    { examples: [`${tape} OR ${disk}`], meaning: t('Either word will do') },
    { examples: [`${backup.slice(0, 4)}*`], meaning: t('Any word that begins like this') },
    {
      examples: [`name:${backup}`, 'attachment:pdf'],
      meaning: t('A word in the name of the page, or of an attachment'),
    },
    {
      examples: ['author:ann', 'tag:howto', 'in:guides'],
      meaning: t('Last changed by this author, with this tag, or in this folder'),
    },
  ].map(
    ({ examples, meaning }) =>
      html`<dt dir="ltr">${examples.map((example) => html`<code>${example}</code> `)}</dt><dd>${meaning}</dd>`,
  );
  const content = html`<h1>${t('Search')}</h1>
    <div class="search-page" data-search-page></div>
    <section class="search-help">
      <h2>${t('How to search')}</h2>
      <p>${t('Type a few words, or a whole question. Pages with more of your words come first.')}</p>
      <dl>${help}</dl>
    </section>
    <noscript>
      <p class="notice">${t('Search needs JavaScript.')} <a href="${root}${site.urls.index}">${t('All pages')}</a></p>
    </noscript>`;
  return kit.layouts.shell({ title: t('Search'), content }, kit);
};
