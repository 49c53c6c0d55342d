import type { Problem } from '../../support/problems.ts';

export const EVENTS_PATH = '/__wikigen/events';
export const STATE_PATH = '/__wikigen/state';
export const SCRIPT_PATH = '/__wikigen/preview.js';

/** Marks that change whenever the pages, or the lists that follow them, have been rebuilt. */
export interface Marks {
  readonly pages: string;
  readonly lists: string;
}

/** What the script in a previewed page is told. */
export interface PreviewState extends Marks {
  /** Why the last build failed, or else the warnings of the page that asks. */
  readonly problems: readonly Problem[];
}
