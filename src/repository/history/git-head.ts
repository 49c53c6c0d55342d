import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Checkout, GitFailed, git } from './git.ts';

/** The files that git writes after a commit or a checkout. None for a folder that is not in git. */
export function headFiles(folder: string): string[] {
  try {
    if (!existsSync(folder) || !Checkout.of(folder)) return [];
    const gitFolder = git(folder, ['rev-parse', '--absolute-git-dir']).toString().trim();
    return [join(gitFolder, 'HEAD'), join(gitFolder, 'logs', 'HEAD')];
  } catch (thrown) {
    // The build reports it.
    if (thrown instanceof GitFailed) return [];
    throw thrown;
  }
}
