import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { wayTo } from '../../../support/disk.ts';
import { listOf, type Mapping, mappingOf, textsOf } from '../files/values.ts';
import { joinedAddress, listed, pathsOf, type WrittenSite } from './site.ts';

/** `folder` holds the settings. `docs` are the options for the folder of pages. */
export function docusaurusSite(
  config: Mapping,
  folder: string,
  docs: Mapping & { folder: string },
  otherFolders: readonly string[],
): WrittenSite {
  const theme = mappingOf(config.themeConfig);
  const navbar = mappingOf(theme.navbar);
  const staticFolders = textsOf(config.staticDirectories ?? 'static').map((name) => resolve(folder, name));
  const editFolder = joinedAddress(docs.editUrl, wayTo(folder, docs.folder));
  const scripts = listOf(config.scripts).flatMap((entry) => textsOf(mappingOf(entry).src ?? entry));
  return {
    description: config.tagline,
    language: mappingOf(config.i18n).defaultLocale,
    logo: pathsOf(mappingOf(navbar.logo).src, ...staticFolders),
    favicon: pathsOf(config.favicon, ...staticFolders),
    baseUrl: joinedAddress(config.url, config.baseUrl),
    // The way from the settings to the pages may lead upwards, which a URL resolves.
    editUrl: editFolder && URL.canParse(editFolder) ? joinedAddress(new URL(editFolder).href, '{file}') : undefined,
    footer: mappingOf(theme.footer).copyright,
    leftBehind: [
      'the theme, its plugins and its React components',
      ...listed(
        'other folders of pages',
        otherFolders.filter((name) => join(folder, name) !== docs.folder && existsSync(join(folder, name))),
      ),
      ...(navbar.items ? ['the links in the header'] : []),
      ...listed('scripts', scripts),
    ],
  };
}
