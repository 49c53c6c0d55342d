import { BuildPass } from './pass.ts';
import type { BuildResult, BuildStats } from './result.ts';
import type { Reviewer } from './review/reviewer.ts';
import type { Progress } from './scanner.ts';
import type { BuildState } from './state.ts';
import { summarizeBuild } from './summary.ts';
import { changesTask, listSiteTasks } from './tasks.ts';

export interface BuildHooks {
  readonly onProgress?: Progress;
  /** Another build is writing to the same folder, and this one waits for it. */
  readonly onWait?: () => void;
  /** The pages are done. So many files of long histories follow, and then the lists and the search index. */
  readonly onPages?: (stats: BuildStats, postponedFiles: number) => void;
}

/**
 * One build, from the wiki's files to the site's. It does only what `state` does not show to be done already.
 * `changedFiles` are all that changed since the last build, if that is known.
 */
export async function runBuild(
  state: BuildState,
  reviewer: Reviewer | undefined,
  changedFiles: readonly string[] | undefined,
  stats: BuildStats,
  { onProgress, onWait, onPages }: BuildHooks,
): Promise<BuildResult> {
  // Scan: read each new or changed page into a small summary.
  const scan = await state.scanner.scan(changedFiles, onProgress);

  // Decide and resolve: drop what the audience may not view, then work out names, aliases and links among the rest.
  const wiki = state.updateWiki(scan);
  await state.saveGuard?.accept(wiki);
  await reviewer?.findBaseline(changedFiles !== undefined);
  const pageTasks = [...state.pageTasks.values()];
  const siteTasks = listSiteTasks();

  const manifest = await state.writeSite(onWait, async (folder) => {
    const pass = new BuildPass(state, wiki, folder, stats);
    // This comes first, so that a page which has become private is gone even if the build then fails.
    pass.removeObsoleteFiles(siteTasks);
    await pass.findAlteredFiles();

    // Render and write: run the tasks that are stale, each through its emitters.
    await pass.runPageTasks(pageTasks, onProgress);
    if (!pass.hasFailed) onPages?.(stats, pass.postponedFiles);
    await pass.writeLongHistories(onProgress);
    if (reviewer) pass.writeReview(reviewer.emit());
    await pass.runSiteTasks([...siteTasks, changesTask(pageTasks, state.graph.records, state.releases)]);
    pass.copyStaticFiles();
    pass.finish();
  });

  return summarizeBuild(state, wiki, manifest, stats, reviewer?.lastComparison);
}
