import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Checkout, fields, GitFailed, git } from './git.ts';

const SUBMODULE = /^160000 [^\t]*\t(.*)/s;

/** The files that git writes after a commit or a checkout, also in submodules, and `.mailmap`. None outside git. */
export function headFiles(folder: string): string[] {
  try {
    const checkout = existsSync(folder) && Checkout.of(folder);
    if (!checkout) return [];
    const gitFolder = git(folder, ['rev-parse', '--absolute-git-dir']).toString().trim();
    const submodules = fields(git(folder, ['ls-files', '--stage', '-z']))
      .flatMap((entry) => SUBMODULE.exec(entry)?.[1] ?? [])
      .map((path) => join(folder, path))
      .filter((path) => existsSync(join(path, '.git')));
    return [
      join(gitFolder, 'HEAD'),
      join(gitFolder, 'logs', 'HEAD'),
      checkout.mailmap,
      ...submodules.flatMap(headFiles),
    ];
  } catch (thrown) {
    // The build reports it.
    if (thrown instanceof GitFailed) return [];
    throw thrown;
  }
}
