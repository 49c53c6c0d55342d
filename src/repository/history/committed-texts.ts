import { fields, GitFailed, git, isInCheckout } from './git.ts';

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

/**
 * The files that a folder has lost since a key first stood in a file of settings. Paths start from the folder.
 * Undefined if git cannot tell.
 */
export function deletedSinceKey(folder: string, file: string, key: string): Set<string> | undefined {
  if (!isInCheckout(folder)) return undefined;
  try {
    const edits = fields(git(folder, ['log', '-z', '--follow', '--format=%H', `-G${key}['"]? *:`, '--', file]));
    const first = edits.at(-1);
    const deletions = [
      'log',
      '-z',
      '-m',
      '--full-history',
      '--no-renames',
      '--diff-filter=D',
      '--name-only',
      '--relative',
    ];
    if (first === undefined) return undefined;
    const deleted = fields(git(folder, [...deletions, '--format=', 'HEAD', '--not', `${first}^@`, '--', '.']));
    // A name that is not UTF-8 could not be looked up, and would count as gone before.
    return deleted.every((path) => path.isWellFormed())
      ? new Set(deleted.map((path) => path.normalize('NFC')))
      : undefined;
  } catch (thrown) {
    if (thrown instanceof GitFailed) return undefined;
    throw thrown;
  }
}
