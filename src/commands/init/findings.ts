import { resolve } from 'node:path';
import { generatorSettings } from '../../config/generators/index.ts';
import { chooseLayout } from '../../repository/layouts/choose.ts';
import { topOfCheckout, wayTo } from '../../support/disk.ts';
import { ignore } from '../../support/problems.ts';

/** What `init` learns of a wiki that has pages but no configuration yet. Paths start from the project's folder. */
export interface Findings {
  readonly wiki: string;
  /** Further folders that could be the wiki. */
  readonly otherWikis: readonly string[];
  /** The program that the pages were written for, if its settings were found. */
  readonly generator: { readonly name: string; readonly file: string } | undefined;
  /** What each build will take from those settings. */
  readonly inherited: readonly string[];
  readonly leftBehind: readonly string[];
  /** Whether git's commits are the only history that the wiki has. */
  readonly hasOnlyCommits: boolean;
}

export function examineWiki(folder: string, wiki: string, otherWikis: readonly string[]): Findings {
  const path = resolve(folder, wiki);
  const layout = chooseLayout(path, {});
  // If a list of pages to keep back cannot be read, it is the build that stops and says what to do.
  const found = generatorSettings(
    { wiki: path, consult: (file) => file, report: ignore },
    { exclude: [] },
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
    [`address (${site.baseUrl})`]: site.baseUrl,
  };
  return {
    wiki,
    otherWikis,
    generator:
      found.settingsFile === undefined ? undefined : { name: found.name, file: wayTo(folder, found.settingsFile) },
    inherited: Object.entries(values).flatMap(([name, value]) => (value ? name : [])),
    leftBehind: site.leftBehind ?? [],
    hasOnlyCommits: !layout.keepsVersions && topOfCheckout(path) !== undefined,
  };
}
