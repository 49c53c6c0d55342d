import type { Settings, Syntax } from '../config/settings.ts';
import type { PageFacts } from '../emit/story.ts';
import { entryOf } from '../repository/file-names.ts';
import { entriesOfPage, type Repository } from '../repository/repository.ts';
import type { PageLocation } from '../repository/types.ts';
import { onDisk } from '../support/disk.ts';
import { statIfPresent } from '../support/file-stats.ts';
import { note, type Problem } from '../support/problems.ts';
import type { PageSummary } from '../wiki/summary.ts';
import { type Invalidation, Wiki } from '../wiki/wiki.ts';
import type { Crew } from './crew.ts';
import type { PageRecord } from './page-record.ts';

export type Progress = (step: 'Reading' | 'Writing' | 'Checking', done: number, total: number) => void;

/** Keeps a record of every stored page, and the Wiki that they make, up to date with the disk. */
export class Scanner {
  readonly records: Map<string, PageRecord>;
  readonly #settings: Settings;
  readonly #repository: Repository;
  readonly #crew: Crew;
  #locations = new Map<string, PageLocation>();
  #pagesByEntry: Map<string, string> | undefined;
  #wiki: Wiki | undefined;
  #isUpdating = false;

  constructor(settings: Settings, repository: Repository, crew: Crew, saved: readonly PageRecord[] = []) {
    this.records = new Map(saved.map((record) => [record.summary.name, record]));
    this.#settings = settings;
    this.#repository = repository;
    this.#crew = crew;
  }

  /**
   * Looks at `files`, which are relative to the wiki or the attachments folder, or without them at everything.
   * Returns the wiki, and how it differs from that of the records before.
   */
  async update(
    files: readonly string[] | undefined,
    progress: Progress,
  ): Promise<{ wiki: Wiki; changes: Invalidation }> {
    // If this fails half-way, the next call starts from a listing, and takes nothing for granted.
    const [earlier, wasInterrupted] = [this.#wiki, this.#isUpdating];
    this.#wiki = undefined;
    this.#isUpdating = true;
    const isTargeted = files !== undefined && earlier !== undefined;
    const locations = isTargeted ? this.#affectedBy(files) : [...this.#list().values()];
    const gone = [...this.records.keys()].filter((name) => !this.#locations.has(name));
    for (const name of gone) this.records.delete(name);

    const edited: PageSummary[] = [];
    const items = locations.map((location) => {
      const record = this.records.get(location.name);
      return { location, known: record ? { files: record.files, stamp: record.stamp } : null };
    });
    let done = 0;
    await this.#crew.run('scan', items, (records) => {
      for (const record of records.filter((record) => record !== null)) {
        this.records.set(record.summary.name, record);
        edited.push(record.summary);
      }
      done += records.length;
      progress('Reading', done, items.length);
    });

    const changes = gone.length > 0 || wasInterrupted ? 'everything' : takeIn(edited, earlier);
    const summaries = (): PageSummary[] => Array.from(this.records.values(), ({ summary }) => summary);
    this.#wiki =
      earlier && changes !== 'everything' ? earlier : new Wiki(summaries(), this.#settings, this.#repository.store);
    this.#isUpdating = false;
    this.#crew.show(this.#wiki);
    return { wiki: this.#wiki, changes };
  }

  /** Does ahead of time what the next edit would have to. */
  prepare(): void {
    this.#wiki?.prepare();
    this.#pagesOfEntries();
  }

  /** What a worker needs to render a stored page. Null if there is no such page. */
  factsOf(name: string, slug: PageFacts['slug']): PageFacts | null {
    const record = this.records.get(name);
    return record?.stored ? { stored: record.stored, slug, hash: record.summary.hash } : null;
  }

  /** All that is wrong before anything is rendered. */
  problems(wiki: Wiki): Problem[] {
    const records = [...this.records.values()];
    const published = records.filter(({ summary }) => wiki.index.pages.has(summary.name));
    return [
      ...this.#repository.problems,
      ...records.flatMap(({ problems }) => problems),
      ...wiki.problems(),
      ...syntaxHint(records, this.#settings.markup.syntax),
      ...datesHint(published),
    ];
  }

  #list(): Map<string, PageLocation> {
    this.#locations = this.#repository.list();
    this.#pagesByEntry = undefined;
    return this.#locations;
  }

  #pagesOfEntries(): Map<string, string> {
    this.#pagesByEntry ??= new Map(
      [...this.#locations.values()].flatMap((page) => entriesOfPage(page).map((entry) => [entry, page.name])),
    );
    return this.#pagesByEntry;
  }

  /** An edit to a known page's files needs no new listing of the folder. Anything else does. */
  #affectedBy(files: readonly string[]): PageLocation[] {
    const { wiki, attachments } = this.#settings.paths;
    const before = this.#locations;
    const touched = new Set<string>();
    for (const [name, { isLink }] of this.records) if (isLink) touched.add(name);
    let needsListing = false;
    for (const entry of new Set(files.map(entryOf))) {
      const name = this.#pagesOfEntries().get(entry);
      const exists = [wiki, attachments].some((folder) => statIfPresent(onDisk(`${folder}/${entry}`)));
      if (name !== undefined) touched.add(name);
      needsListing ||= name === undefined ? exists || this.#repository.hadEntry(entry) : !exists;
    }
    if (needsListing) {
      const differs = (page: PageLocation): boolean => JSON.stringify(page) !== JSON.stringify(before.get(page.name));
      return [...this.#list().values()].filter((page) => touched.has(page.name) || differs(page));
    }
    const refreshed = this.#repository.refresh(
      [...touched].flatMap((name) => before.get(name) ?? []),
      files,
    );
    for (const location of refreshed) before.set(location.name, location);
    return refreshed;
  }
}

function takeIn(edited: readonly PageSummary[], wiki: Wiki | undefined): Invalidation {
  if (edited.length === 0) return new Set();
  return wiki?.applyEdits(edited) ?? 'everything';
}

function syntaxHint(records: readonly PageRecord[], configured: Syntax): Problem[] {
  const countOf = (syntax: Syntax): number => records.filter(({ looksLike }) => looksLike === syntax).length;
  const likely = (['jspwiki', 'creole', 'markdown'] as const).find(
    (syntax) => countOf(syntax) > 2 * countOf(configured) && countOf(syntax) >= records.length / 4,
  );
  if (!likely) return [];
  const message = `${countOf(likely)} of ${records.length} pages look like ${likely}, but are read as ${configured}. Try --syntax ${likely}.`;
  return [note('other-syntax', null, message)];
}

function datesHint(published: readonly PageRecord[]): Problem[] {
  const count = published.filter(({ lacksDates }) => lacksDates).length;
  if (count === 0) return [];
  const cause = `Some dates of ${count} ${count === 1 ? 'page' : 'pages'} are unknown, because file times do not survive git or a plain copy.`;
  return [
    note('unknown-dates', null, `${cause} Run \`wikigen stamp\` on the original folder, and keep the file it writes.`),
  ];
}
