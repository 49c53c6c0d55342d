import { built } from '../../support/site.ts';

/** Builds a wiki whose page Main holds `markup`. */
export const withMain = (markup: string, files = {}, options = {}) => built({ 'Main.txt': markup, ...files }, options);

/** The words that `markup` gives. */
export const wordsOf = async (markup: string, files = {}, options = {}) =>
  (await withMain(markup, files, options)).text('Main');

/** Where the links in a page's body lead, apart from those beside headings. */
export const hrefs = (site, page = 'Main') =>
  Array.from(site.body(page).matchAll(/<a (?![^>]*hashlink)[^>]*href="([^"]*)"/g), (match) => match[1]);

/** The links in a page's body that lead to no file of the site, or to no id in it. */
export function deadLinks(site, page = 'Main') {
  return hrefs(site, page).filter((href) => {
    const { pathname, hash } = new URL(href, `file:///${site.page(page).url}`);
    const file = decodeURIComponent(pathname.slice(1));
    return !site.has(file) || (hash !== '' && !site.read(file).includes(`id="${decodeURIComponent(hash.slice(1))}"`));
  });
}

export const attachment = (page: string, name: string) => ({
  [`${page}-att/${name}-dir/1.${name.split('.').at(-1)}`]: 'data',
  [`${page}-att/${name}-dir/attachment.properties`]: '1.author=Ann\n',
});

export const PRIVATE = '[{ALLOW view Ann}]';
