import { join } from 'node:path';
import { listOf, type Mapping, mappingOf, textOf, textsOf } from '../files/values.ts';
import { joinedAddress, listed, pathsOf, type WrittenSite } from './site.ts';

/** `source` is the folder of pages. */
export function vitepressSite(written: Mapping, source: string): WrittenSite {
  const root = mappingOf(mappingOf(written.locales).root);
  const config = { ...written, ...root };
  const theme = { ...mappingOf(written.themeConfig), ...mappingOf(root.themeConfig) };
  const base = textOf(config.base) ?? '/';
  const tags = listOf(config.head)
    .map(listOf)
    .map(([name, attributes]): Mapping => ({ ...mappingOf(attributes), name }));
  // Unlike the logo's, an icon's address is written with the site's own path in front.
  const icons = textsOf(tags.filter(({ rel }) => /^(?:shortcut )?icon$/.test(String(rel))).map(({ href }) => href));
  const inPublic = (path: unknown): string[] => pathsOf(path, join(source, 'public'));
  const [logo, footer] = [mappingOf(theme.logo), mappingOf(theme.footer)];
  const host = textOf(mappingOf(config.sitemap).hostname);
  return {
    description: config.description,
    language: config.lang,
    logo: inPublic(logo.src ?? logo.light ?? theme.logo),
    favicon: [...icons.map((href) => (href.startsWith(base) ? href.slice(base.length) : href)), 'favicon.ico'].flatMap(
      inPublic,
    ),
    baseUrl: host && URL.canParse(host) && new URL(host).pathname === '/' ? joinedAddress(host, config.base) : host,
    editUrl: textOf(mappingOf(theme.editLink).pattern)?.replace(':path', '{file}'),
    footer: textsOf([footer.message, footer.copyright]).join(' '),
    leftBehind: [
      'the theme and its Vue components',
      ...(theme.nav ? ['the links in the header'] : []),
      ...listed('scripts', textsOf(tags.filter(({ name }) => name === 'script').map(({ src }) => src))),
    ],
  };
}
