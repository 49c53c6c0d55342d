import { GitFailed, git, isInCheckout } from './git.ts';

const SEPARATOR = '\u0001';

/** Every text that a file has had in git. There are none outside a checkout, or if git fails. */
export function committedTexts(folder: string, file: string): string[] {
  if (!isInCheckout(folder)) return [];
  try {
    const log = git(folder, ['log', '--follow', '--format=', '--raw', '--no-abbrev', '--', file]).toString();
    const ids = Array.from(log.matchAll(/^:\d+ \d+ \w+ (\w+) [^D]/gm), ([, id]) => `${id}\n`);
    return git(folder, ['cat-file', `--batch=${SEPARATOR}`], ids.join(''))
      .toString()
      .split(`${SEPARATOR}\n`);
  } catch (thrown) {
    if (thrown instanceof GitFailed) return [];
    throw thrown;
  }
}
