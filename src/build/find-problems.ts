import type { Problem } from '../support/problems.ts';
import { findStaticFiles } from '../wiki/static-files.ts';
import type { Wiki } from '../wiki/wiki.ts';
import type { Progress } from './scanner.ts';
import type { BuildState } from './state.ts';

/** The problems that a build of a scanned wiki would find, unsorted. It renders each page, and writes nothing. */
export async function findProblems(state: BuildState, onProgress?: Progress): Promise<Problem[]> {
  const wiki = state.wiki as Wiki;
  const pages = [...state.pageTasks.values()].flatMap((task) => (task.kind === 'page' ? task.page : []));
  const found: (readonly Problem[])[] = [
    state.problems,
    state.scanner.problems(wiki),
    state.releases?.problems ?? [],
    findStaticFiles(wiki, state.settings).problems,
  ];
  let done = 0;
  await state.pool.run('check', pages, (problems, batch) => {
    found.push(problems);
    done += batch.length;
    onProgress?.('Checking', done, pages.length);
  });
  return state.scanner.explain(found.flat());
}
