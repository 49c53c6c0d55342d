import { isTrue, type Mapping, textOf, textsOf } from '../files/values.ts';
import { joinedAddress, listed, pathsOf, type WrittenSite } from './site.ts';

/** The plugins whose work wikigen does. */
const COVERED_PLUGINS = /^jekyll-(?:seo-tag|sitemap|feed|redirect-from|relative-links|include-cache|remote-theme)$/;

/** Jekyll itself knows only the address. The other keys are those of its SEO plugin and of Just the Docs. */
export function jekyllSite(config: Mapping, source: string): WrittenSite {
  const { gh_edit_repository, gh_edit_view_mode = 'edit', gh_edit_branch, gh_edit_source } = config;
  const editUrl = joinedAddress(gh_edit_repository, gh_edit_view_mode, gh_edit_branch, gh_edit_source, '{file}');
  return {
    description: config.description,
    language: config.lang ?? config.locale,
    logo: pathsOf(config.logo, source),
    favicon: pathsOf(config.favicon_ico ?? 'favicon.ico', source),
    baseUrl: joinedAddress(config.url, config.baseurl),
    editUrl: isTrue(config.gh_edit_link) && textOf(gh_edit_branch) ? editUrl : undefined,
    footer: config.footer_content,
    servesPlainFiles: true,
    leftBehind: [
      'layouts, and pages that are written in HTML',
      ...listed('the theme', textsOf([config.theme, config.remote_theme])),
      ...listed(
        'plugins',
        textsOf(config.plugins).filter((name) => !COVERED_PLUGINS.test(name)),
      ),
      ...((config.ga_tracking ?? config.google_analytics) ? ['analytics'] : []),
    ],
  };
}

/** `repository` is written as `owner/name`, for GitHub. */
export function jekyllRepository({ gh_edit_repository, repository }: Mapping): string | undefined {
  return (
    textOf(gh_edit_repository) ??
    /^[\w.-]+\/[\w.-]+$/.exec(textOf(repository) ?? '')?.[0].replace(/^/, 'https://github.com/')
  );
}
