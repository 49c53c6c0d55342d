import { Checkout, fields, GitFailed, git } from './git.ts';
import type { LogCache } from './tracked-folder.ts';

const SEPARATOR = '\u0001';
const LIST_DELETIONS = [
  'log',
  '-z',
  '-m',
  '--full-history',
  '--no-renames',
  '--diff-filter=D',
  '--name-only',
  '--relative',
];

/** Every text that a file has had in git. There are none outside a checkout, or if git fails. */
export function committedTexts(folder: string, file: string, cache?: LogCache): string[] {
  const read = (): string[] => {
    const log = git(folder, ['log', '--follow', '--format=', '--raw', '--no-abbrev', '--', file]).toString();
    const ids = Array.from(log.matchAll(/^:\d+ \d+ \w+ (\w+) [^D]/gm), ([, id]) => `${id}\n`);
    return git(folder, ['cat-file', `--batch=${SEPARATOR}`], ids.join(''))
      .toString()
      .split(`${SEPARATOR}\n`);
  };
  return askOncePerCommit(folder, `texts of ${file}`, read, cache) ?? [];
}

/**
 * The files that a folder has lost since a key first stood in a file of settings. Paths start from the folder.
 * Undefined if git cannot tell.
 */
export function deletedSinceKey(folder: string, file: string, key: string, cache?: LogCache): Set<string> | undefined {
  const read = (): Set<string> | null => {
    const edits = fields(git(folder, ['log', '-z', '--follow', '--format=%H', `-G${key}['"]? *:`, '--', file]));
    const first = edits.at(-1);
    if (first === undefined) return null;
    const deleted = fields(git(folder, [...LIST_DELETIONS, '--format=', 'HEAD', '--not', `${first}^@`, '--', '.']));
    // A name that is not UTF-8 could not be looked up, and would count as gone before.
    return deleted.every((path) => path.isWellFormed()) ? new Set(deleted.map((path) => path.normalize('NFC'))) : null;
  };
  return askOncePerCommit(folder, `deleted since ${key} in ${file}`, read, cache) ?? undefined;
}

/** Each `read` walks the whole log, so its answer is kept until HEAD moves. Undefined if git cannot tell. */
function askOncePerCommit<Answer>(
  folder: string,
  question: string,
  read: () => Answer,
  cache?: LogCache,
): Answer | undefined {
  try {
    const checkout = Checkout.of(folder);
    if (!checkout) return undefined;
    const name = JSON.stringify([checkout.prefix, question]);
    const key = name + checkout.logSettings + checkout.head;
    const known = cache?.loadLog<Answer>(name, key);
    if (known !== undefined) return known;
    const answer = read();
    cache?.saveLog(name, key, answer);
    return answer;
  } catch (thrown) {
    if (thrown instanceof GitFailed) return undefined;
    throw thrown;
  }
}
