import { join } from 'node:path';
import { listOf, type Mapping, mappingOf, textOf, textsOf } from '../files/values.ts';
import { joinedAddress, listed, pathsOf, type WrittenSite } from './site.ts';

/** The plugins whose work wikigen does. */
const COVERED_PLUGINS = ['search', 'exclude', 'redirects', 'tags', 'offline', 'minify', 'git-revision-date-localized'];

/** MkDocs's `edit_uri` for a host, if the settings have none. */
const DEFAULT_EDIT_PATHS = new Map([
  ['github.com', 'edit/master/docs/'],
  ['gitlab.com', 'edit/master/docs/'],
  ['bitbucket.org', 'src/default/docs/'],
]);

/** `folder` holds the settings, and `source` the pages. */
export function mkdocsSite(config: Mapping, folder: string, source: string): WrittenSite {
  const theme = typeof config.theme === 'string' ? { name: config.theme } : mappingOf(config.theme);
  const imageFolders = [source, ...pathsOf(theme.custom_dir, folder)];
  const favicon = [...pathsOf(theme.favicon, ...imageFolders), join(source, 'img', 'favicon.ico')];
  const plugins = [config.plugins].flat().flatMap((entry) => textOf(entry) ?? Object.keys(mappingOf(entry)));
  const scripts = listOf(config.extra_javascript).flatMap((entry) => textsOf(mappingOf(entry).path ?? entry));
  return {
    description: config.site_description,
    language: theme.language ?? theme.locale,
    // Material's header is dark, and a logo that is drawn in white for it would not show on ours.
    logo: /white[^/]*$/i.test(textOf(theme.logo) ?? '') ? favicon : pathsOf(theme.logo, ...imageFolders),
    favicon,
    baseUrl: config.site_url,
    editUrl: editUrlOf(config, theme),
    footer: config.copyright,
    servesPlainFiles: true,
    leftBehind: [
      ...listed('the theme', textsOf([theme.name, theme.custom_dir])),
      ...listed(
        'plugins',
        plugins.filter((name) => !COVERED_PLUGINS.includes(name)),
      ),
      ...listed('hooks', textsOf(config.hooks)),
      ...listed('style sheets', textsOf(config.extra_css)),
      ...listed('scripts', scripts),
      ...((mappingOf(config.extra).analytics ?? theme.analytics) ? ['analytics'] : []),
    ],
  };
}

function editUrlOf({ repo_url, edit_uri, edit_uri_template }: Mapping, theme: Mapping): string | undefined {
  const repository = textOf(repo_url) ?? '';
  // Material shows no link unless it is asked to, so nobody has checked that the default leads anywhere.
  const hasDefault = theme.name !== 'material' || textsOf(theme.features).includes('content.action.edit');
  const host = hasDefault && URL.canParse(repository) ? new URL(repository).hostname : '';
  const folder = textOf(edit_uri ?? DEFAULT_EDIT_PATHS.get(host));
  const template =
    textOf(edit_uri_template)
      ?.replace(/\{path(?:!q)?\}/, '{file}')
      .replace(/\{path_noext(?:!q)?\}\.md/, '{file}') ?? folder?.replace(/\/?$/, '/{file}');
  if (!template?.includes('{file}')) return undefined;
  if (/^[?#]/.test(template)) return repository + template;
  if (URL.canParse(template)) return template;
  return joinedAddress(template.startsWith('/') ? /^\w+:\/\/[^/]+/.exec(repository)?.[0] : repository, template);
}
