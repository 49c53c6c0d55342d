import type { Options } from '../../config/load.ts';
import { CommitCopy } from '../../repository/history/commit-copy.ts';
import { GitFailed } from '../../repository/history/git.ts';
import type { MergeBase } from '../../repository/history/merge-base.ts';
import { note, type Problem, type Report, WikigenError } from '../../support/problems.ts';
import { findProblems } from '../find-problems.ts';
import { BuildState } from '../state.ts';
import { baselineOptions } from './baseline-options.ts';
import { PagePairing } from './page-pairs.ts';
import { emptySide, type Side, sideOf } from './sides.ts';

/** The wiki as it was at the merge base. A copy of that commit goes through the same scan and the same filter as today's files. */
export interface Baseline {
  readonly commit: string;
  readonly side: Side;
  readonly pairing: PagePairing;
  /** Why it is incomplete, if it is. */
  readonly problems: readonly Problem[];
  /** What `check` would have found then. */
  check(): Promise<readonly Problem[]>;
  close(): Promise<void>;
}

/** `today` must have been scanned. */
export async function openBaseline(base: MergeBase, options: Options, today: BuildState): Promise<Baseline> {
  const { commit } = base;
  const problems: Problem[] = [];
  const copy = copyCommit(base, today, (problem) => problems.push(problem));
  let state: BuildState | undefined;
  try {
    state = await scanCopy(copy, options, today);
  } catch (thrown) {
    if (!(thrown instanceof WikigenError)) {
      copy.remove();
      throw thrown;
    }
    const cause = thrown.problem.code === 'no-wiki' ? 'There was no wiki yet.' : thrown.message;
    const message = `Every page counts as added, since the commit ${commit.slice(0, 7)} cannot be built. ${cause}`;
    problems.push(note('no-baseline', null, message));
  }
  const side = state ? sideOf(state) : emptySide(today);
  return {
    commit,
    side,
    pairing: new PagePairing(side, copy),
    problems,
    check: async () => (state ? findProblems(state) : []),
    async close() {
      await state?.close();
      copy.remove();
    },
  };
}

function copyCommit(base: MergeBase, { settings }: BuildState, report: Report): CommitCopy {
  try {
    // Settings that are kept out of git, as a vault's often are, are taken to have been as they are.
    return new CommitCopy(base, settings.paths.configuration, report);
  } catch (thrown) {
    if (!(thrown instanceof GitFailed)) throw thrown;
    throw new WikigenError('git-failed', null, `--since cannot read the commit ${base.commit}. ${thrown.message}`);
  }
}

async function scanCopy(copy: CommitCopy, options: Options, today: BuildState): Promise<BuildState> {
  const state = await BuildState.open(baselineOptions(options, today.settings, copy), 'check');
  try {
    state.updateWiki(await state.scanner.scan(undefined, undefined));
    await state.pool.stop();
    return state;
  } catch (thrown) {
    await state.close();
    throw thrown;
  }
}
