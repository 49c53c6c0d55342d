import { resolve } from 'node:path';
import { checkWiki } from '../../build/check.ts';
import type { CheckResult } from '../../build/result.ts';
import type { Progress } from '../../build/scanner.ts';
import type { Options } from '../../config/load.ts';
import type { Settings } from '../../config/settings.ts';
import { error } from '../../support/problems.ts';
import { foldersAbove } from '../../wiki/addresses/file-table.ts';
import { findStaticFiles } from '../../wiki/static-files.ts';
import { type ListedAddress, readAddressList } from './address-list.ts';
import { SiteAnswers } from './site-answers.ts';

export interface AddressCheckResult extends CheckResult {
  readonly addresses: {
    /** The path that the site was taken to have on its host, such as `/docs/`. */
    readonly root: string;
    readonly checked: number;
    readonly lost: number;
  };
}

/** Stands in for the host of an address that is only a path. */
const ANY_HOST = 'https://example.invalid';

/** Checks the wiki as `check` does, and then names each address in `file` that the site would not answer. */
export async function checkAddresses(
  file: string,
  options: Options,
  onProgress?: Progress,
): Promise<AddressCheckResult> {
  const path = resolve(options.cwd ?? '.', file);
  const listed = readAddressList(path);
  let addresses = { root: '/', checked: listed.length, lost: 0 };
  const result = await checkWiki(options, onProgress, async (wiki, settings, context) => {
    const site = new SiteAnswers(
      context,
      findStaticFiles(wiki, settings).files.map(({ path }) => path),
    );
    const attempts = possibleRoots(listed, settings).map((root) => ({
      root,
      lost: listed.filter(({ text }) => !isAnswered(text, root, site)),
    }));
    const { root, lost } = attempts.reduce((best, other) => (other.lost.length < best.lost.length ? other : best));
    addresses = { ...addresses, root, lost: lost.length };
    const remedy = 'If a page should answer it, list its path under redirect_from in that page.';
    return lost.map(({ text, line }) =>
      error('lost-address', path, `The site does not answer ${text}. ${remedy}`, line),
    );
  });
  return { ...result, addresses };
}

/** Without a base URL, the site's root is one of the folders that all the addresses lie in. */
function possibleRoots(listed: readonly ListedAddress[], { site }: Settings): string[] {
  if (site.baseUrl !== null) return [new URL(site.baseUrl).pathname];
  const paths = listed.flatMap(({ text }) => urlOf(text, '/')?.pathname ?? []);
  const folders = foldersAbove(paths[0] ?? '/').map((folder) => `${folder}/`);
  return folders.filter((folder) => paths.every((path) => `${path}/`.startsWith(folder)));
}

function isAnswered(text: string, root: string, site: SiteAnswers): boolean {
  const url = urlOf(text, root);
  if (!url || !`${url.pathname}/`.startsWith(root)) return false;
  return site.answers(url.pathname.slice(root.length), url.searchParams);
}

function urlOf(text: string, root: string): URL | undefined {
  const url = URL.canParse(text, ANY_HOST + root) ? new URL(text, ANY_HOST + root) : undefined;
  return url?.pathname.startsWith('/') ? url : undefined;
}
