import { realPath, topOfCheckout } from '../../support/disk.ts';
import { WikigenError } from '../../support/problems.ts';
import { Checkout, GitFailed, git } from './git.ts';

/** The last commit that a checkout has in common with some branch. */
export interface MergeBase {
  /** The top folder of the checkout, with symbolic links followed. */
  readonly top: string;
  readonly commit: string;
  /** The checkout's commits that came after it. */
  readonly laterCommits: ReadonlySet<string>;
}

const DEEPEN =
  'Run `git fetch --unshallow`, or check out with `fetch-depth: 0` in GitHub Actions and `GIT_DEPTH: 0` in GitLab.';

/** The merge base of `ref` with the checkout that `folder` is in. */
export function findMergeBase(folder: string, ref: string): MergeBase {
  try {
    const top = topOfCheckout(realPath(folder));
    const checkout = top === undefined ? undefined : Checkout.of(top);
    if (!checkout) {
      const message = '--since needs this folder to be in a git checkout with a commit. Commit it, or drop the option.';
      throw new WikigenError('git-failed', folder, message);
    }
    const commit = commonCommit(checkout, ref);
    const later = git(checkout.folder, ['rev-list', checkout.head, `^${commit}`, '--']).toString();
    return { top: checkout.folder, commit, laterCommits: new Set(later.split('\n')) };
  } catch (thrown) {
    if (!(thrown instanceof GitFailed)) throw thrown;
    throw new WikigenError('git-failed', folder, `--since cannot read the commits. ${thrown.message}`);
  }
}

/** The id of the commit that `ref` names. It goes to git as input, where it cannot be taken for an option. */
export function commitNamed(folder: string, ref: string): string | undefined {
  if (/\p{Cc}/u.test(ref)) return undefined;
  try {
    const printed = git(folder, ['cat-file', '--batch-check'], `${ref}^{commit}\n`).toString();
    return /^([\da-f]+) commit \d+\n$/.exec(printed)?.[1];
  } catch (thrown) {
    // Git fails on some names, such as `@{upstream}` for a branch that has none.
    if (thrown instanceof GitFailed) return undefined;
    throw thrown;
  }
}

function commonCommit(checkout: Checkout, ref: string): string {
  const other = commitNamed(checkout.folder, ref);
  if (other === undefined) {
    const message = `Git knows no branch, tag or commit "${ref}". ${remedyForUnknown(checkout, ref)}`;
    throw new WikigenError('unknown-ref', null, message);
  }
  try {
    return git(checkout.folder, ['merge-base', checkout.head, other]).toString().trim();
  } catch (thrown) {
    if (!(thrown instanceof GitFailed)) throw thrown;
    if (checkout.isShallow) {
      const message = `This clone is shallow, and lacks the commit at which it parted from "${ref}". ${DEEPEN}`;
      throw new WikigenError('shallow-clone', null, message);
    }
    const message = `This checkout has no commit in common with "${ref}". Name the branch that it was made from.`;
    throw new WikigenError('unknown-ref', null, message);
  }
}

function remedyForUnknown({ folder, isShallow }: Checkout, ref: string): string {
  if (commitNamed(folder, `origin/${ref}`)) return `Did you mean "origin/${ref}"?`;
  return isShallow
    ? `This clone is shallow, and may lack other branches too. ${DEEPEN} Then fetch that branch.`
    : 'Check the name with `git branch --all`, or get it with `git fetch`.';
}
