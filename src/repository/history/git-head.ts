import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Checkout, fields, GitFailed, git } from './git.ts';

const SUBMODULE = /^160000 [^\t]*\t(.*)/s;

/** The files that git writes after a commit, a checkout or a new tag, also in submodules, and `.mailmap`. None outside git. */
export function headFiles(folder: string): string[] {
  try {
    const checkout = existsSync(folder) && Checkout.of(folder);
    if (!checkout) return [];
    const printed = git(folder, ['rev-parse', '--absolute-git-dir', '--git-common-dir']);
    const [gitFolder = '', sharedFolder = ''] = printed.toString().split('\n');
    const submodules = fields(git(folder, ['ls-files', '--stage', '-z']))
      .flatMap((entry) => SUBMODULE.exec(entry)?.[1] ?? [])
      .map((path) => join(folder, path))
      .filter((path) => existsSync(join(path, '.git')));
    return [
      join(gitFolder, 'HEAD'),
      join(gitFolder, 'logs', 'HEAD'),
      ...['refs/tags', 'packed-refs'].map((path) => resolve(folder, sharedFolder, path)),
      checkout.mailmap,
      ...submodules.flatMap(headFiles),
    ];
  } catch (thrown) {
    // The build reports it.
    if (thrown instanceof GitFailed) return [];
    throw thrown;
  }
}
