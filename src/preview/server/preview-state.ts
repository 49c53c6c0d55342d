import type { Problem } from '../../support/problems.ts';

export const EVENTS_PATH = '/__wikigen/events';
export const STATE_PATH = '/__wikigen/state';
export const SCRIPT_PATH = '/__wikigen/preview.js';
export const WORKER_PATH = '/__wikigen/preview-worker.js';
/** The broadcast channel on which the worker passes the server's events to every tab. */
export const CHANNEL_NAME = 'wikigen-preview';

/** Random ids that change whenever the pages, or the lists that are built after them, have been rebuilt. */
export interface BuildIds {
  readonly pages: string;
  readonly lists: string;
}

/** What the script in a previewed page is told. */
export interface PreviewState extends BuildIds {
  /** Why the last build failed, or else the warnings of the page that asks and of the menus. */
  readonly problems: readonly Problem[];
}
