// The list of changes by day, which Recent changes and the authors' pages share.

import type { Change, Kit } from '../../../src/render/theme/models.ts';
import { append } from '../../../src/support/collections.ts';
import { type Html, html } from '../../../src/support/html.ts';
import { localDay, localMinute } from '../../../src/support/time-zone.ts';
import { authorLink, noteText, sizeChangeOf } from './history/revisions.ts';
import { pageLink } from './parts.ts';

/** A folded entry names this many of its pages before it is opened. */
const MOST_TITLES = 4;

/** The changes of one entry, newest first. */
type ChangeGroup = [Change, ...Change[]];

export interface ChangeListOptions {
  /** Fold one author's run of edits into one entry, as is always done for the pages of one commit. */
  readonly foldsRuns: boolean;
  readonly showsAuthors: boolean;
}

export function changeList(changes: readonly Change[], options: ChangeListOptions, kit: Kit): Html[] {
  kit.use('changes');
  const days = new Map<number | null, Change[]>();
  for (const change of changes)
    append(days, change.date === null ? null : localDay(change.date, kit.site.timeZone), change);
  return Array.from(days, ([day, ofDay]) => {
    const heading =
      day === null ? kit.t('Date unknown') : html`<time>${new Date(day).toISOString().slice(0, 10)}</time>`;
    const commits = byCommit(ofDay);
    // Without dates, nothing says which edits followed one another.
    const entries = options.foldsRuns && day !== null ? withRunsJoined(commits) : commits;
    const rows = entries.map((entry) =>
      entry.length === 1 ? row(entry[0], options.showsAuthors, kit) : foldedRow(entry, options.showsAuthors, kit),
    );
    return html`<div class="listing-day"><h2>${heading}</h2><ul>${rows}</ul></div>\n`;
  });
}

/** Where no commit is known, changes with the same time, author and note count as one. */
function byCommit(changes: readonly Change[]): ChangeGroup[] {
  const entries = new Map<string | Change, Change[]>();
  for (const change of changes) {
    const { commit, date, author, note } = change;
    append(entries, commit?.id ?? (date === null || author === null ? change : `${date}\n${author}\n${note}`), change);
  }
  return [...entries.values()] as ChangeGroup[];
}

/** A commit of several pages stays an entry of its own, since its note says more than a count would. */
function withRunsJoined(commits: readonly ChangeGroup[]): ChangeGroup[] {
  const entries: ChangeGroup[] = [];
  let run: ChangeGroup | undefined;
  for (const commit of commits) {
    const [change] = commit;
    const canJoin = commit.length === 1 && change.author !== null;
    if (canJoin && run?.[0].author === change.author) run.push(change);
    else {
      entries.push(commit);
      run = canJoin ? commit : undefined;
    }
  }
  return entries;
}

function row(change: Change, showsAuthor: boolean, kit: Kit, showsNote = true): Html {
  const { version, sizeChange, diffUrl } = change;
  const isNew = version === 1 && kit.site.hasHistory && html` <small class="change-new">${kit.t('New')}</small>`;
  const isMerge = change.isMerge && html` <small class="change-new">${kit.t('Merge')}</small>`;
  const diff = diffUrl !== null && html`<a href="${kit.root}${diffUrl}">${kit.t('Changes')}</a>`;
  return html`<li>${timeOf(change, kit)}<div>${[
    pageLink(change, kit),
    isNew,
    isMerge,
    sizeChange !== null && sizeChangeOf(sizeChange, kit),
    showsAuthor && authorOf(change, kit),
    showsNote && noteOf(change),
  ]}</div>${diff}</li>\n`;
}

function foldedRow(entry: ChangeGroup, showsAuthor: boolean, kit: Kit): Html {
  const [newest] = entry;
  const pages = [...new Map(entry.toReversed().map((change) => [change.name, change])).values()].reverse();
  const titles = pages.slice(0, MOST_TITLES).map((page, at) => html`${at > 0 && ', '}${pageLink(page, kit)}`);
  const hasSizes = entry.every(({ sizeChange }) => sizeChange !== null);
  const total = entry.reduce((sum, { sizeChange }) => sum + (sizeChange ?? 0), 0);
  const hasOneNote = entry.every(({ note }) => note === newest.note);
  const rows = entry.map((change) => row(change, false, kit, !hasOneNote));
  return html`<li class="change-folded">${timeOf(newest, kit)}<div>${[
    titles,
    pages.length > MOST_TITLES && ', …',
    hasSizes && sizeChangeOf(total, kit),
    showsAuthor && authorOf(newest, kit),
    hasOneNote && noteOf(newest),
  ]}</div>${pages.length === 1 && compareLink(entry, kit)}
    <details><summary>${kit.t('Changes: {0}', entry.length)}</summary><ul>${rows}</ul></details></li>\n`;
}

/** Leads to what a run of edits did to one page in all. */
function compareLink(entry: ChangeGroup, { root, site, t }: Kit): Html | false {
  const [{ slug, version, diffUrl }] = entry;
  const from = entry.at(-1)?.previousVersion ?? null;
  // Across a merge or another branch, the comparison would show what others did.
  const isChain = entry.every(
    ({ isMerge, previousVersion }, at) => !isMerge && previousVersion === (entry[at + 1]?.version ?? from),
  );
  if (site.urls.compare === null || diffUrl === null || from === null || !isChain) return false;
  return html`<a href="${root}${site.urls.compare}?page=${slug}&amp;from=${from}&amp;to=${version}">${t('Changes')}</a>`;
}

function timeOf({ date }: Change, { site }: Kit): Html | false {
  if (date === null) return false;
  const minute = new Date(date).toISOString().slice(0, 16);
  const local = site.timeZone === 'UTC' ? minute : localMinute(date, site.timeZone);
  return html`<time datetime="${minute}Z">${local.slice(-5)}</time>`;
}

function authorOf(change: Change, kit: Kit): Html | false {
  return change.author !== null && html` ${authorLink(change, kit)}`;
}

function noteOf(change: Change): Html | false {
  return change.note !== null && html` <span dir="auto">${noteText(change)}</span>`;
}
