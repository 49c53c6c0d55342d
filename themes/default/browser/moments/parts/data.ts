// What the pages about moments load from the site.
import { remember } from '../../../../../src/support/collections.ts';
import { RELEASES_SCRIPT, TIMELINE_SCRIPT, type Timeline } from '../../../../../src/wiki/timeline.ts';
import { loadScript } from '../../site/shared/site.ts';

declare global {
  interface Window {
    wikigenTimeline?: Timeline;
    wikigenReleases?: readonly string[];
  }
}

const scripts = new Map<string, Promise<void>>();

/** Undefined if it cannot be had. */
export async function loadTimeline(): Promise<Timeline | undefined> {
  await load(TIMELINE_SCRIPT);
  return window.wikigenTimeline;
}

/** In version order. */
export async function loadReleaseNames(): Promise<readonly string[]> {
  await load(RELEASES_SCRIPT);
  return window.wikigenReleases ?? [];
}

function load(url: string): Promise<void> {
  return remember(scripts, url, () => loadScript(url).catch(() => {}));
}
