import type { EmitContext } from '../emit/emitter.ts';
import type { PageSummary } from '../wiki/summary.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { openTextCache } from './incremental/text-cache.ts';
import type { DependencyTracker } from './incremental/tracker.ts';

/** The part of an `EmitContext` that stays the same when the wiki changes. */
export type EmitSetup = Pick<EmitContext, 'settings' | 'theme' | 'plugins' | 'store'>;

/** The context for one state of the wiki, in which `tracker` records every question and problem. */
export function emitContext(setup: EmitSetup, wiki: Wiki, tracker: DependencyTracker): EmitContext {
  return {
    ...setup,
    translate: setup.theme.translate,
    wiki: tracker.view,
    report: tracker.report,
    search: { textCache: openTextCache(setup.settings), summaryOf: (page) => wiki.summary(page) as PageSummary },
    shared: (make) => tracker.shared(make),
  };
}
