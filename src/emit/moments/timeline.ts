import { posix } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { nameBeforeRename } from '../../markup/names.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { sortByName } from '../../support/collections.ts';
import { titleOf } from '../../wiki/naming/namings.ts';
import { fingerprintOf, type PublishedReleases } from '../../wiki/releases.ts';
import type { Timeline, TimelinePage, TimelineVersion } from '../../wiki/timeline.ts';
import type { EmitContext } from '../emitter.ts';
import type { PageChanges } from '../history/page-changes.ts';
import type { PublishedPage } from '../pages/published-page.ts';
import type { Version } from '../pages/published-versions.ts';
import { inMenuOrder } from './menu-order.ts';

type OwnPart = Pick<TimelinePage, 'url' | 'versions' | 'startsLate'>;

/** A page's part of the timeline, as JSON. It is made from the published page, so it holds nothing that is withheld. */
export function timelinePartOf({ header, versions }: PublishedPage, settings: Settings): string {
  const names = namesOf(header.name, versions, settings);
  const rows = versions.map(({ row, hash }, at): TimelineVersion => {
    const fields = [row.version, row.date, row.author, row.size, fingerprintOf(hash), row.parents] as const;
    return names[at] === header.name ? fields : [...fields, names[at] as string];
  });
  const first = versions[0]?.row;
  // Git loses no commit, so what came before the first was not public.
  const startsLate = first && first.version > 1 && settings.history !== 'git' ? true : undefined;
  return JSON.stringify({ url: header.url, versions: rows, startsLate } satisfies OwnPart);
}

/** What the page was called in each version, going by its file in git, or by JSPWiki's note on a rename. */
function namesOf(current: string, versions: readonly Version[], settings: Settings): string[] {
  let byNotes = current;
  const names = versions.toReversed().map(({ row, file, formerFile = file }) => {
    // A move to another folder is no version, so it has no date.
    const isRenamed = posix.basename(formerFile) !== posix.basename(file);
    const name = isRenamed ? layoutOf(settings).pageNameOf(formerFile, settings.markup.encoding) : byNotes;
    byNotes = nameBeforeRename(row.note, byNotes) ?? byNotes;
    return name;
  });
  return names.reverse();
}

export function timelineOf(
  parts: readonly PageChanges[],
  published: PublishedReleases | null,
  context: EmitContext,
): Timeline {
  const pages = parts.flatMap(({ name, slug, isAlias, timeline }): TimelinePage[] => {
    const own = JSON.parse(timeline) as OwnPart;
    // An alias counts only if it was once a page.
    if (isAlias && own.versions.length === 1) return [];
    return [{ name, title: titleOf(name, context), slug, ...own, runs: runsOf(name, own, published) }];
  });
  const all = sortByName([...pages, ...(published?.deletedPages ?? [])], ({ name }) => name);
  return {
    isCompact: context.settings.historyFormat === 'compact',
    frontPage: context.wiki.frontPage()?.name ?? null,
    releases: published?.releases ?? [],
    pages: inMenuOrder(all, context),
  };
}

/** A page is not in a release whose version of it is withheld. No other version stands in. */
function runsOf(name: string, { versions }: OwnPart, published: PublishedReleases | null): TimelinePage['runs'] {
  const runs = published?.runs.get(name);
  if (!published || runs === null) return undefined;
  const numbers = new Set(versions.map(([number]) => number));
  return (runs ?? [])
    .map((run) => (run.version === undefined || numbers.has(run.version) ? run : { from: run.from }))
    .filter((run, at, all) => run.name !== undefined || all[at - 1]?.name !== undefined);
}
