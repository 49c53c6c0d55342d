import type { Change } from '../render/theme/models.ts';
import { append, compareText, withoutAccents } from '../support/collections.ts';
import { digest } from '../support/hash.ts';
import { authorSlug, authorUrl, historyUrls } from '../wiki/history-urls.ts';
import { type Slug, urls } from '../wiki/urls.ts';
import type { Revision } from '../wiki/view.ts';
import type { EmitContext } from './emitter.ts';
import type { PublishedPage } from './published-page.ts';
import { titleOf } from './titles.ts';

/** One published version of a page or of an attachment. */
interface SavedChange extends Revision {
  /** The published version before it. */
  readonly previous: number | null;
  readonly sizeChange: number | null;
  readonly isLatest: boolean;
  readonly file?: { readonly name: string; readonly url: string } | undefined;
}

/** What a page's task leaves behind, so that the lists of changes need not read old versions again. */
export interface PageChanges {
  readonly name: string;
  readonly slug: Slug;
  readonly isAlias: boolean;
  /** A line of JSON for each change. One string is much cheaper to cache and to send between threads than objects. */
  readonly lines: string;
}

export interface LoggedChange extends SavedChange {
  /** The page's. */
  readonly name: string;
  readonly slug: Slug;
  readonly isAlias: boolean;
  readonly sortKey: string;
  readonly line: string;
}

/** These come from the published page, so they hold nothing that is withheld or should be masked. */
export function changesOf({ name, slug, versions, attachments }: PublishedPage, isAlias: boolean): PageChanges {
  const describe = (all: readonly (Revision & { size: number; url: string })[], fileName?: string): string[] =>
    all.map(({ version, author, date, note, size, url }, at) => {
      const before = all[at - 1];
      const sizeBefore = version === 1 ? 0 : before?.size;
      return JSON.stringify({
        version,
        author,
        date,
        note,
        previous: before?.version ?? null,
        sizeChange: sizeBefore === undefined ? null : size - sizeBefore,
        isLatest: at === all.length - 1,
        file: fileName === undefined ? undefined : { name: fileName, url },
      } satisfies SavedChange);
    });
  const ofFiles = attachments.models.flatMap((file) => describe(file.versions, file.name));
  return { name, slug, isAlias, lines: [...describe(versions.map(({ row }) => row)), ...ofFiles].join('\n') };
}

/** Every published change in the wiki. It lasts from build to build, so that an edit costs only its own page's share. */
export class ChangeLog {
  /** Newest first, and undated last. */
  changes: readonly LoggedChange[] = [];
  /** By the author's slug. A list stays the same object for as long as its author's changes do. */
  readonly byAuthor = new Map<Slug, LoggedChange[]>();
  #pages = new Map<string, { readonly page: PageChanges; readonly changes: readonly LoggedChange[] }>();

  update(pages: readonly PageChanges[]): void {
    const outdated = this.#pages;
    const removed = new Set<LoggedChange>();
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
      for (const change of changes) if (!kept.has(change)) removed.add(change);
    }
    this.changes = this.changes
      .filter((change) => !removed.has(change))
      .concat(added)
      .sort(newestFirst);
    this.#regroup([...removed, ...added]);
  }

  #regroup(altered: readonly LoggedChange[]): void {
    const slugs = new Set(altered.flatMap(({ author }) => (author === null ? [] : authorSlug(author))));
    for (const slug of slugs) this.byAuthor.delete(slug);
    for (const change of this.changes) {
      const slug = change.author !== null && authorSlug(change.author);
      if (slug && slugs.has(slug)) append(this.byAuthor, slug, change);
    }
  }
}

/** Uses the objects in `known` again where it can, and appends the new ones to `added`. */
function parseChanges(page: PageChanges, known: readonly LoggedChange[], added: LoggedChange[]): LoggedChange[] {
  const { name, slug, isAlias, lines } = page;
  const byLine = new Map(known.map((change) => [change.line, change]));
  const sortKey = `${withoutAccents(name).toLowerCase()}\0${name}`;
  return lines.split('\n').map((line) => {
    const unchanged = byLine.get(line);
    if (unchanged) return unchanged;
    const { version, author, date, note, previous, sizeChange, isLatest, file }: SavedChange = JSON.parse(line);
    const change = {
      name,
      slug,
      isAlias,
      sortKey,
      line,
      version,
      author,
      date,
      note,
      previous,
      sizeChange,
      isLatest,
      file,
    };
    added.push(change);
    return change;
  });
}

/** No two changes tie, so the order is the same however the log was arrived at. */
function newestFirst(a: LoggedChange, b: LoggedChange): number {
  return (
    (b.date ?? Number.MIN_SAFE_INTEGER) - (a.date ?? Number.MIN_SAFE_INTEGER) ||
    Number(a.file !== undefined) - Number(b.file !== undefined) ||
    compareText(a.sortKey, b.sortKey) ||
    compareText(a.file?.name ?? '', b.file?.name ?? '') ||
    b.version - a.version
  );
}

/** A cache key for a list of changes, which is much cheaper than making their models. */
export function fingerprintOfChanges(changes: readonly LoggedChange[]): string {
  return digest(changes.map(({ name, slug, line }) => `${name} ${slug} ${line}`).join());
}

export function changeModel(change: LoggedChange, context: EmitContext): Change {
  const { name, slug, file, version, author, date, note, previous, sizeChange } = change;
  const title = titleOf(name, context);
  const history = file || version === 1 ? null : historyUrls(context.settings);
  return {
    name: file ? `${name}/${file.name}` : name,
    title: file ? `${title}/${file.name}` : title,
    url: file?.url ?? urls.page(slug),
    diffUrl: history && `${history.version(slug, version)}#diff`,
    version,
    author,
    date,
    note,
    authorUrl: authorUrl(author, context.settings),
    previousVersion: previous,
    sizeChange,
  };
}
