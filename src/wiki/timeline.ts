// Every page's versions and releases, from which any moment can be worked out. Browsers run this too.
import { type ChangedPage, compareMoments, type Moment, type PageState } from '../diff/moments.ts';
import { compactUrls } from './compact-urls.ts';

/** A script that sets `window.wikigenTimeline`, since a page on file:// cannot read JSON. Its format is private. */
export const TIMELINE_SCRIPT = 'special/timeline.js';
/** A much smaller one that sets `window.wikigenReleases` to the releases' names. */
export const RELEASES_SCRIPT = 'special/release-names.js';

export interface Timeline {
  readonly isCompact: boolean;
  readonly frontPage: string | null;
  /** In version order. */
  readonly releases: readonly Release[];
  /** In the menu's order. */
  readonly pages: readonly TimelinePage[];
}

export interface Release {
  readonly name: string;
  readonly date: number;
}

/** A published version. A wiki has very many, so the fields go without names. */
export type TimelineVersion = readonly [
  number: number,
  date: number | null,
  author: string | null,
  size: number,
  fingerprint: string,
  parents: readonly number[],
  formerName?: string,
];

export interface TimelinePage {
  readonly name: string;
  readonly title: string;
  /** A page that was deleted has no address and no versions. */
  readonly url: string | null;
  readonly slug?: string;
  /** Oldest first. */
  readonly versions: readonly TimelineVersion[];
  /** Its first versions are missing, so it may be older than it seems. */
  readonly startsLate?: true | undefined;
  /** Unset if the tags say nothing of it, as of a page in a submodule. */
  readonly runs?: readonly ReleaseRun[] | undefined;
}

/** What a page was from one release on, until the next run starts. Without a `name`, it was not there. */
export interface ReleaseRun {
  /** The release's place among all. */
  readonly from: number;
  readonly name?: string;
  readonly version?: number;
  readonly text?: ReleasedText;
}

/** A text that only releases have: one from a release branch, or that of a deleted page. */
export interface ReleasedText {
  readonly url: string;
  readonly size: number;
  readonly fingerprint: string;
  readonly author: string | null;
  /** The page's latest version that it was made from, or 0. */
  readonly base: number;
}

/** `version` is the number of the version, or the base of a text that is none. */
export interface TimelineState extends PageState {
  readonly url: string;
  readonly size: number;
  readonly version: number;
  readonly ownAuthor?: string | null;
}

export type TimelineMoment = Moment<TimelinePage, TimelineState>;

export function momentNow(timeline: Timeline): TimelineMoment {
  return momentOf(timeline, (page) => {
    const current = page.versions.at(-1);
    return current && stateOf(timeline, page, current, page.name);
  });
}

export function momentOfRelease(timeline: Timeline, place: number): TimelineMoment {
  return momentOf(timeline, (page) => {
    if (!page.runs) return 'unknown';
    const { name, version, text } = page.runs.findLast(({ from }) => from <= place) ?? {};
    if (name === undefined) return undefined;
    if (text) return { ...text, name, version: text.base, ownAuthor: text.author };
    const published = page.versions.find(([number]) => number === version);
    return published && stateOf(timeline, page, published, name);
  });
}

/**
 * The wiki as it was just before a time. It follows first parents, so an edit on a branch does not hide those that
 * were made meanwhile on the main one. Deleted pages belong to releases alone, and have no state at a date.
 */
export function momentBefore(timeline: Timeline, time: number): TimelineMoment {
  return momentOf(timeline, (page) => {
    if (page.url === null) return 'unknown';
    let isInDoubt = false;
    let wanted = page.versions.at(-1)?.[0];
    for (const version of page.versions.toReversed()) {
      const [number, date, , , , [parent], formerName] = version;
      if (number !== wanted) continue;
      if (date !== null && date < time)
        return isInDoubt ? 'unknown' : stateOf(timeline, page, version, formerName ?? page.name);
      // A version that is too new shows that the undated ones after it are too.
      isInDoubt = date === null;
      wanted = parent;
    }
    return isInDoubt || page.startsLate ? 'unknown' : undefined;
  });
}

/** What changed between two moments, in the menu's order. */
export function changesBetween(timeline: Timeline, earlier: TimelineMoment, later: TimelineMoment): ChangedPage[] {
  return compareMoments(earlier, later, timeline.pages)
    .filter(({ key, before, after }) => key.url !== null || before || after)
    .map(({ key: page, kind, before, after }) => ({
      kind,
      name: (after ?? before ?? page).name,
      title: page.title,
      url: page.url,
      formerName: kind === 'renamed' ? (before?.name ?? null) : null,
      sizeChange: kind === 'unknown' ? null : (after?.size ?? 0) - (before?.size ?? 0),
      authors: kind === 'unknown' || !after ? [] : authorsBetween(page, before, after),
      beforeUrl: before?.url ?? null,
      afterUrl: after?.url ?? null,
    }));
}

function momentOf(
  { pages }: Timeline,
  stateOfPage: (page: TimelinePage) => TimelineState | 'unknown' | undefined,
): TimelineMoment {
  const moment = new Map<TimelinePage, TimelineState | 'unknown'>();
  for (const page of pages) {
    const state = stateOfPage(page);
    if (state) moment.set(page, state);
  }
  return moment;
}

function stateOf(
  { isCompact }: Timeline,
  { slug = '' }: TimelinePage,
  [version, , , size, fingerprint]: TimelineVersion,
  name: string,
): TimelineState {
  const url = isCompact ? compactUrls.version(slug, version) : `history/${slug}/${version}.html`;
  return { name, fingerprint, url, size, version };
}

/** The authors of the versions that led to only one of two states, the most active first. */
function authorsBetween(page: TimelinePage, before: TimelineState | null, after: TimelineState): string[] {
  const [ofBefore, ofAfter] = [before, after].map((state) => ancestorsOf(page, state?.version ?? 0));
  const between = page.versions.filter(([number]) => ofBefore?.has(number) !== ofAfter?.has(number));
  const counts = new Map<string, number>();
  for (const author of [after.ownAuthor, ...between.reverse().map(([, , author]) => author)]) {
    if (author) counts.set(author, (counts.get(author) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a).map(([author]) => author);
}

/** A version and all that it was made from. For one that is not published, the one before stands in. */
function ancestorsOf({ versions }: TimelinePage, version: number): Set<number> {
  const found = new Set([versions.findLast(([number]) => number <= version)?.[0] ?? 0]);
  for (const [number, , , , , parents] of versions.toReversed()) {
    if (found.has(number)) for (const parent of parents) found.add(parent);
  }
  return found;
}
