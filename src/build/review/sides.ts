import type { Settings } from '../../config/settings.ts';
import type { EmitContext } from '../../emit/emitter.ts';
import type { IncludeJudge } from '../../wiki/includes/judge.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import type { Wiki } from '../../wiki/wiki.ts';
import type { BuildState } from '../state.ts';
import type { StoredPages } from './page-pairs.ts';

/** One of the two wikis that a review compares. */
export interface Side extends StoredPages {
  readonly wiki: Wiki;
  readonly settings: Settings;
  readonly context: EmitContext;
  readonly includeJudge: IncludeJudge;
}

export interface Sides {
  readonly before: Side;
  readonly after: Side;
  /** Today's stored page for each earlier one that still has one, by its earlier name. Either may be withheld. */
  readonly successors: ReadonlyMap<string, PageSummary>;
}

export function sideOf({ wiki, settings, runner, scanner }: BuildState): Side {
  const scanned = wiki as Wiki;
  const { context } = runner;
  const includeJudge = scanner.includeJudge();
  return {
    wiki: scanned,
    settings,
    context,
    includeJudge,
    summaries: scanned.contents().summaries,
    store: context.store,
  };
}

/** The side of a commit at which nothing was published. */
export function emptySide(today: BuildState): Side {
  return { ...sideOf(today), wiki: today.runner.createWiki({ summaries: [], files: [] }), summaries: [] };
}
