import type { Change } from '../../render/theme/models.ts';
import { append, compareText, withoutAccents } from '../../support/collections.ts';
import { digest } from '../../support/hash.ts';
import { authorSlug, authorUrl, historyUrls } from '../../wiki/history-urls.ts';
import { titleOf } from '../../wiki/naming/namings.ts';
import type { Slug } from '../../wiki/urls.ts';
import type { EmitContext } from '../emitter.ts';
import type { PageChanges, SavedChange } from './page-changes.ts';

export interface LoggedChange extends SavedChange {
  /** The name of the page, even for a change to an attachment. */
  readonly name: string;
  readonly slug: Slug;
  readonly isAlias: boolean;
  readonly sortKey: string;
  /** The change as its line in `PageChanges`. */
  readonly line: string;
}

type Changes = readonly LoggedChange[];

/** Every published change in the wiki. It lasts from build to build, so that an edit costs only its own page's share. */
export class ChangeLog {
  /** Newest first, and undated last. */
  changes: Changes = [];
  /** Each author's changes, by slug. A list stays the same object for as long as its author's changes do. */
  readonly byAuthor = new Map<Slug, LoggedChange[]>();
  #pages = new Map<string, { readonly page: PageChanges; readonly changes: Changes }>();

  update(pages: readonly PageChanges[]): void {
    const outdated = this.#pages;
    const removed: LoggedChange[] = [];
    const added: LoggedChange[] = [];
    this.#pages = new Map();
    for (const page of pages) {
      const known = outdated.get(page.name);
      const isSamePage = known?.page.slug === page.slug && known.page.isAlias === page.isAlias;
      if (isSamePage && known.page.lines === page.lines) {
        this.#pages.set(page.name, known);
        outdated.delete(page.name);
        continue;
      }
      const changes = parseChanges(page, isSamePage ? known.changes : [], added);
      this.#pages.set(page.name, { page, changes });
    }
    for (const [name, { changes }] of outdated) {
      const kept = new Set(this.#pages.get(name)?.changes);
      for (const change of changes) if (!kept.has(change)) removed.push(change);
    }
    added.sort(newestFirst);
    this.changes = updated(this.changes, removed, added);

    const [removedBy, addedBy] = [groupByAuthor(removed), groupByAuthor(added)];
    for (const slug of new Set([...removedBy.keys(), ...addedBy.keys()])) {
      const changes = updated(this.byAuthor.get(slug) ?? [], removedBy.get(slug) ?? [], addedBy.get(slug) ?? []);
      if (changes.length > 0) this.byAuthor.set(slug, changes);
      else this.byAuthor.delete(slug);
    }
  }
}

function groupByAuthor(changes: Changes): Map<Slug, LoggedChange[]> {
  const groups = new Map<Slug, LoggedChange[]>();
  for (const change of changes) if (change.author !== null) append(groups, authorSlug(change.author), change);
  return groups;
}

/** Merges sorted `added` into sorted `changes`, less `removed`. Sorting all again would be most of the cost of an edit. */
function updated(changes: Changes, removed: Changes, added: Changes): LoggedChange[] {
  const gone = new Set(removed.map((change) => positionOf(change, changes)));
  const result: LoggedChange[] = [];
  let at = 0;
  const copyUpTo = (end: number): void => {
    for (; at < end; at++) if (!gone.has(at)) result.push(changes[at] as LoggedChange);
  };
  for (const change of added) {
    copyUpTo(positionOf(change, changes));
    result.push(change);
  }
  copyUpTo(changes.length);
  return result;
}

/** Where a change is in an ordered list, or where it belongs. */
function positionOf(change: LoggedChange, changes: Changes): number {
  let [low, high] = [0, changes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (newestFirst(changes[middle] as LoggedChange, change) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Reads a page's changes. One that is in `known` stays the same object, and any other is also appended to `added`. */
function parseChanges(page: PageChanges, known: Changes, added: LoggedChange[]): LoggedChange[] {
  const { name, slug, isAlias, lines } = page;
  const byLine = new Map(known.map((change) => [change.line, change]));
  const sortKey = `${withoutAccents(name).toLowerCase()}\0${name}`;
  return lines.split('\n').map((line) => {
    const unchanged = byLine.get(line);
    if (unchanged) return unchanged;
    const change = { name, slug, isAlias, sortKey, line, ...(JSON.parse(line) as SavedChange) };
    added.push(change);
    return change;
  });
}

/** The order of the log. No two changes tie, so an updated log has the same order as a new one. */
function newestFirst(a: LoggedChange, b: LoggedChange): number {
  return (
    (b.date ?? Number.MIN_SAFE_INTEGER) - (a.date ?? Number.MIN_SAFE_INTEGER) ||
    Number(a.file !== null) - Number(b.file !== null) ||
    compareText(a.sortKey, b.sortKey) ||
    compareText(a.file?.name ?? '', b.file?.name ?? '') ||
    b.version - a.version
  );
}

/** A cache key for a list of changes, which is much cheaper than making their models. */
export function fingerprintOfChanges(changes: Changes): string {
  return digest(changes.map(({ name, slug, line }) => `${name} ${slug} ${line}`).join());
}

export function changeModel(change: LoggedChange, context: EmitContext): Change {
  const { name, slug, file, version, author, date, note, commit, isMerge, previous, sizeChange } = change;
  const title = titleOf(name, context);
  const history = file || version === 1 ? null : historyUrls(context.settings);
  return {
    name: file ? `${name}/${file.name}` : name,
    title: file ? `${title}/${file.name}` : title,
    url: file?.url ?? (context.wiki.urlOf(name) as string),
    slug,
    diffUrl: history && `${history.version(slug, version)}#diff`,
    version,
    author,
    date,
    note,
    authorUrl: authorUrl(author, context.settings),
    commit,
    isMerge,
    previousVersion: previous,
    sizeChange,
  };
}
