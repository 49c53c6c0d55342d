import type { CommitCopy } from './commit-copy.ts';
import { fields } from './git.ts';

const BRANCH = 'refs/heads/renames';

/**
 * Which of the texts that came are among those that went, as places in the two lists. Git decides, as for a commit.
 * The texts need not be committed, so they are compared in the copy's repository.
 */
export function findRenames(copy: CommitCopy, gone: readonly string[], come: readonly string[]): [number, number][] {
  copy.git(['fast-import', '--quiet', '--force'], commitOf('gone', gone) + commitOf('come', come));
  const printed = copy.git(['diff-tree', '-r', '-z', '-M', '--diff-filter=R', '--name-status', `${BRANCH}~`, BRANCH]);
  const places = fields(printed).flatMap((field) => /\/(\d+)$/.exec(field)?.[1] ?? []);
  return places.flatMap((place, at) => (at % 2 === 0 ? [[Number(place), Number(places[at + 1])]] : []));
}

function commitOf(folder: string, texts: readonly string[]): string {
  const files = texts.map((text, at) => `M 644 inline ${folder}/${at}\ndata ${Buffer.byteLength(text)}\n${text}\n`);
  return `commit ${BRANCH}\ncommitter wikigen <> 0 +0000\ndata 0\ndeleteall\n${files.join('')}\n`;
}
