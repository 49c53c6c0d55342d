import { existsSync } from 'node:fs';
import { WikigenError } from '../../../support/problems.ts';
import { fields, GitFailed, git, isInCheckout } from '../../history/git.ts';

const LIST_IGNORED = ['ls-files', '--others', '--ignored', '--exclude-standard', '--directory', '-z'];

/** The files and folders under `folder` that git ignores. There are none outside a checkout. */
export function ignoredByGit(folder: string): string[] {
  if (!isInCheckout(folder)) return [];
  try {
    return fields(git(folder, LIST_IGNORED)).map((path) => path.replace(/\/$/, ''));
  } catch (thrown) {
    if (!(thrown instanceof GitFailed)) throw thrown;
    // Without a list of its own the folder is built, and the failure is reported along with the dates.
    if (!existsSync(`${folder}/.gitignore`)) return [];
    const message = `Git failed (${thrown.message}), so the files that it ignores cannot be told from the pages. Mend that.`;
    throw new WikigenError('git-failed', folder, message);
  }
}
