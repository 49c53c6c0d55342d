import { isCopyOf, type PullContext } from './context.ts';

/** JSPWiki converts times by the server's zone, so each pull asks for one day more than it needs. */
const OVERLAP_MS = 86_400_000;

export interface Changes {
  /** Every page on the server. Only this list shows that one was deleted or renamed. */
  readonly listed: ReadonlySet<string>;
  /** The pages to fetch. */
  readonly pages: readonly string[];
  /** Those of them whose copy is known to be older than the server's text. */
  readonly changedSinceCopied: ReadonlySet<string>;
  /** Where the next pull can start if this one gets to its end. */
  readonly since: number;
}

export async function listChanges({ client, state, record, isFull }: PullContext): Promise<Changes> {
  const from = state.since;
  // `since` comes from this listing, made before any page is fetched, so the next pull finds edits made meanwhile.
  const changes = await client.recentChanges(Math.max(0, (from ?? 0) - OVERLAP_MS));
  const listed = new Set(await client.allPages());
  const newest = changes.reduce((latest, { date }) => Math.max(latest, date ?? 0), from ?? 0);

  const isCurrent = new Map(
    changes.map((info) => [info.name, isCopyOf(state.copied(info.name)?.versions.at(-1), info)]),
  );
  const pending = new Set(state.pending);
  const needsFetching = (name: string): boolean => {
    const finding = record.get(name);
    if (isFull || !state.copied(name) || pending.has(name) || finding === 'outdated' || finding === 'gone') return true;
    return !(isCurrent.get(name) ?? from !== null);
  };
  return {
    listed,
    pages: [...listed].filter(needsFetching),
    changedSinceCopied: new Set([...listed].filter((name) => state.copied(name) && isCurrent.get(name) === false)),
    // One page with a date in the future must not hide all changes until then.
    since: Math.min(newest, Date.now()),
  };
}
