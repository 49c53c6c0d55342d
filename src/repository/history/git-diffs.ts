// What commits changed, each compared with its first parent.
import { type Checkout, fields, git, gitInBackground } from './git.ts';

/** What a commit did to one file. Paths start at the top of the checkout. */
export interface FileChange {
  readonly path: string;
  /** Null if the file was deleted. */
  readonly blobId: string | null;
  /** The text that it had before. Null if the file is new. */
  readonly oldBlobId: string | null;
  /** Set for a symbolic link or a submodule, whose blob is no text. */
  readonly isLink?: true;
  /** The file that git takes it to have been. That file's deletion is a change of its own. */
  renamedFrom?: string;
}

export interface CommitRef {
  readonly id: string;
  readonly parents: readonly string[];
}

const NO_BLOB = /^0+$/;
const REGULAR_OR_ABSENT = /^(?:100|000)/;

/** By commit, from one git process. A commit that changed none of `paths` is left out. */
export async function readChanges(
  { folder }: Checkout,
  commits: readonly CommitRef[],
  paths: readonly string[],
  options: readonly string[] = ['--no-renames'],
): Promise<Map<string, FileChange[]>> {
  const byCommit = new Map<string, FileChange[]>();
  if (commits.length === 0) return byCommit;
  const input = commits.map(({ id, parents: [parent] }) => (parent ? `${id} ${parent}\n` : `${id}\n`)).join('');
  const args = ['diff-tree', '--stdin', '--root', '-r', '-z', ...options, '--', ...paths];
  const remaining = fields(await gitInBackground(folder, args, input)).reverse();
  let changes: FileChange[] = [];
  for (let field = remaining.pop(); field !== undefined; field = remaining.pop()) {
    if (!field.startsWith(':')) {
      changes = [];
      byCommit.set(field, changes);
      continue;
    }
    const [, mode = '', oldId = '', newId = '', status = ''] = field.split(' ');
    changes.push({
      ...(status.startsWith('R') && { renamedFrom: remaining.pop() ?? '' }),
      path: remaining.pop() ?? '',
      blobId: NO_BLOB.test(newId) ? null : newId,
      oldBlobId: NO_BLOB.test(oldId) ? null : oldId,
      ...(!REGULAR_OR_ABSENT.test(mode) && { isLink: true }),
    });
  }
  return byCommit;
}

/** The paths of all files in a commit. */
export function readTree({ folder }: Checkout, commit: string): string[] {
  return fields(git(folder, ['ls-tree', '-r', '-z', '--name-only', '--full-tree', commit]));
}

/** The pattern by which git finds the files under a folder, or those of them that have an ending. */
export function pathsUnder(folder: string, ending?: string): string {
  return ending === undefined
    ? `:(top,literal)${folder}`
    : `:(top,icase)${folder.replace(/[*?[\\]/g, '\\$&')}*.${ending}`;
}
