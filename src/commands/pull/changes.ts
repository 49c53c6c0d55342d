import { isCopyOf, type PullContext } from './context.ts';

/** JSPWiki converts times by the server's zone, so each pull asks for one day more than it needs. */
const OVERLAP_MS = 86_400_000;

export interface Changes {
  /** The pages that may have changed since they were copied. */
  readonly pages: readonly string[];
  /** Pages that were copied once and are no longer on the server. Only a listing of all pages shows them. */
  readonly gone: readonly string[];
  /** Where the next pull can start if this one gets to its end. */
  readonly since: number;
}

export async function listChanges({ client, state, isFull }: PullContext): Promise<Changes> {
  const from = state.since;
  // `since` comes from this listing, made before any page is fetched, so the next pull finds edits made meanwhile.
  const changes = await client.recentChanges(Math.max(0, (from ?? 0) - OVERLAP_MS));
  const listed = from === null ? new Set(await client.allPages()) : undefined;
  const newest = changes.reduce((latest, { date }) => Math.max(latest, date ?? 0), from ?? 0);

  const pages = new Set([...(listed ?? []), ...changes.map(({ name }) => name)]);
  for (const info of isFull ? [] : changes) {
    if (isCopyOf(state.copied(info.name)?.versions.at(-1), info)) pages.delete(info.name);
  }
  for (const name of listed ? [] : state.pending) pages.add(name);
  const copied = state.all().filter(({ attachment }) => attachment === null);
  return {
    pages: [...pages],
    gone: copied.map(({ page }) => page).filter((page) => listed?.has(page) === false),
    // One page with a date in the future must not hide all changes until then.
    since: Math.min(newest, Date.now()),
  };
}
