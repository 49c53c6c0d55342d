import type { Options } from '../../config/load.ts';
import type { BuildState } from '../state.ts';
import type { Reviewer } from './reviewer.ts';

/** Undefined unless a review is asked for. Other builds do not load its code. */
export async function openReviewer(options: Options, state: BuildState): Promise<Reviewer | undefined> {
  const { since } = state.settings;
  return since === null ? undefined : new (await import('./reviewer.ts')).Reviewer(since, options, state);
}
