import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { generatorSettings } from '../../config/generators/index.ts';
import type { Config } from '../../config/schema.ts';
import { chooseLayout } from '../../repository/layouts/choose.ts';
import { topOfCheckout, wayTo } from '../../support/disk.ts';
import { ignore } from '../../support/problems.ts';

/** What `init` learns of a wiki that has pages. Paths start from the project's folder. */
export interface Findings {
  readonly wiki: string;
  /** Further folders that could be the wiki. */
  readonly otherWikis: readonly string[];
  /** The program that the pages were written for, if its settings were found. */
  readonly generator: { readonly name: string; readonly file: string } | undefined;
  /** The value of `urls` that keeps the pages where the generator had them. */
  readonly urls: Config['urls'];
  readonly baseUrl: string | undefined;
  /** What each build will take from those settings. */
  readonly inherited: readonly string[];
  readonly leftBehind: readonly string[];
  /** Whether git's commits are the only history that the wiki has. */
  readonly hasOnlyCommits: boolean;
}

const UNUSED_FILES = 'files that no page uses, unless the setting "static" names them';

export function examineWiki(
  folder: string,
  config: Config & { wiki: string },
  otherWikis: readonly string[],
): Findings {
  const { wiki } = config;
  const path = resolve(folder, wiki);
  const layout = chooseLayout(path, config);
  // If a list of pages to keep back cannot be read, it is the build that stops and says what to do.
  const found = generatorSettings(
    { wiki: path, consult: (file) => file, report: ignore },
    { ...config, exclude: [] },
    layout.generator,
  );
  const { site } = found;
  const values = {
    title: found.title,
    description: site.description,
    language: site.language,
    logo: site.logo,
    favicon: site.favicon,
    menu: found.nav,
    repository: found.repositoryUrl,
    'edit link': site.editUrl,
    footer: site.footer,
    'static files': site.staticFolders?.some((folder) => existsSync(resolve(path, folder))),
    [`address (${site.baseUrl})`]: site.baseUrl,
  };
  return {
    wiki,
    otherWikis,
    generator:
      found.settingsFile === undefined ? undefined : { name: found.name, file: wayTo(folder, found.settingsFile) },
    urls: found.formerSite?.urls,
    baseUrl: site.baseUrl,
    inherited: Object.entries(values).flatMap(([name, value]) => (value ? name : [])),
    leftBehind: [...(site.leftBehind ?? []), ...(site.servesPlainFiles ? [UNUSED_FILES] : [])],
    hasOnlyCommits: !layout.keepsVersions && topOfCheckout(path) !== undefined,
  };
}
