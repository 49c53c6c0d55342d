import { setImmediate as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../config/settings.ts';
import { trackedFiles } from '../repository/history/tracked-files.ts';
import { entriesOfPage } from '../repository/layouts/layout.ts';
import type { Repository } from '../repository/repository.ts';
import type { PageLocation, PlainFile } from '../repository/types.ts';
import { once } from '../support/collections.ts';
import { onDisk } from '../support/disk.ts';
import { statIfPresent } from '../support/file-stats.ts';
import type { Problem } from '../support/problems.ts';
import { withoutFalseMissingInserts } from '../wiki/access/inserted-rules.ts';
import { publishMarkHint } from '../wiki/access/marks/required-mark.ts';
import { commentsHint } from '../wiki/access/published-text.ts';
import { IncludeJudge } from '../wiki/includes/judge.ts';
import type { PageSummary } from '../wiki/summary.ts';
import type { Wiki, WikiContents } from '../wiki/wiki.ts';
import { datesHint, syntaxHint, withLayoutHints } from './hints.ts';
import type { SavedState } from './incremental/cache.ts';
import { type PageRecord, withTrustedSignature } from './incremental/page-record.ts';
import { languageHints } from './language-hints.ts';
import type { SaveGuard } from './save-guard.ts';
import { setupHints } from './setup-hints.ts';
import type { WorkerPool } from './workers/pool.ts';

export type Progress = (step: 'Reading' | 'Writing' | 'Checking', done: number, total: number) => void;

/** How the records changed in one scan. */
export interface Scan {
  /** The pages that are new or have changed. */
  readonly edited: readonly PageSummary[];
  /** Whether `edited` is the whole change. It is not if a page went, a plain file changed, or the last scan failed. */
  readonly isEditsOnly: boolean;
}

/** Keeps a record of every stored page up to date with the disk. */
export class Scanner {
  readonly records: Map<string, PageRecord>;
  files: readonly PlainFile[];
  readonly #settings: Settings;
  readonly #repository: Repository;
  readonly #pool: WorkerPool;
  readonly #guard: SaveGuard | undefined;
  #locations = new Map<string, PageLocation>();
  /** Git is asked at most once for each listing. Watch mode lists again when git's index changes. */
  #trackedFiles: () => ReadonlySet<string> = () => new Set();
  #pagesByEntry: Map<string, string> | undefined;
  #lastScan: 'none' | 'finished' | 'unfinished' = 'none';

  constructor(settings: Settings, repository: Repository, pool: WorkerPool, saved?: SavedState, guard?: SaveGuard) {
    this.records = saved?.pages ?? new Map();
    this.files = saved?.files ?? [];
    this.#settings = settings;
    this.#repository = repository;
    this.#pool = pool;
    this.#guard = guard;
  }

  /** Looks at the pages of `changedFiles`, which are relative to the wiki or the attachments folder, or else at all. */
  async scan(changedFiles: readonly string[] | undefined, onProgress: Progress | undefined): Promise<Scan> {
    const lastScan = this.#lastScan;
    const filesBefore = this.files;
    this.#lastScan = 'unfinished';
    const locations =
      changedFiles && lastScan === 'finished'
        ? await this.#affectedBy(changedFiles)
        : [...(await this.#list()).values()];
    const gone = [...this.records.keys()].filter((name) => !this.#locations.has(name));
    for (const name of gone) this.records.delete(name);

    const edited = new Map<string, PageSummary>();
    const scanPages = async (pages: readonly PageLocation[]): Promise<void> => {
      for (const summary of await this.#scanPages(pages, onProgress)) edited.set(summary.name, summary);
    };
    await scanPages(
      locations.map((page) => ({ ...page, refusedIncludes: this.records.get(page.name)?.refusedIncludes })),
    );
    // Whether a file may be included can depend on any page, so that is checked now, and a wrong guess is scanned again.
    const judge = this.includeJudge();
    for (let wrong = judge.misjudged(); wrong.size > 0; wrong = judge.misjudged()) {
      await scanPages(
        Array.from(wrong, ([name, refusedIncludes]) => ({
          ...(this.#locations.get(name) as PageLocation),
          refusedIncludes,
        })),
      );
    }
    this.#lastScan = 'finished';
    const hasSameFiles = this.files === filesBefore || isDeepStrictEqual(this.files, filesBefore);
    return {
      edited: [...edited.values()],
      isEditsOnly: gone.length === 0 && hasSameFiles && lastScan !== 'unfinished',
    };
  }

  includeJudge(): IncludeJudge {
    return new IncludeJudge(this.records, this.files, this.#trackedFiles, this.#settings);
  }

  contents(): WikiContents {
    return { summaries: Array.from(this.records.values(), ({ summary }) => summary), files: this.files };
  }

  /** The files that pages include, or would if they were there, relative to the wiki folder. */
  includedFiles(): string[] {
    return [...new Set([...this.records.values()].flatMap(({ summary }) => summary.includes?.files ?? []))];
  }

  /** Indexes the pages by their files, so that the next edit need not. */
  prepare(): void {
    this.#pagesOfEntries();
  }

  /** All that is wrong before anything is rendered. */
  problems(wiki: Wiki): Problem[] {
    const records = [...this.records.values()];
    const published = wiki.pageNames().flatMap((name) => this.records.get(name) ?? []);
    const summaries = published.map(({ summary }) => summary);
    const ofSyntax = syntaxHint(records, this.#settings.markup.syntax);
    return [
      ...this.#repository.problems,
      // One note on the syntax of the whole wiki stands for those on its pages.
      ...records.flatMap(({ problems }) => problems).filter(({ code }) => code !== ofSyntax[0]?.code),
      ...wiki.problems(),
      ...ofSyntax,
      ...datesHint(published),
      ...publishMarkHint(summaries, this.#settings.privacy),
      ...commentsHint(summaries, this.#settings),
      ...languageHints(published, this.#settings.site, this.#repository.store),
    ];
  }

  /** Adds hints to the problems, where the scan shows their likely cause. */
  explain(problems: readonly Problem[]): Problem[] {
    const hints = setupHints(problems, this.records, this.#settings);
    return [...withLayoutHints(withoutFalseMissingInserts(problems), this.#repository.otherPages), ...hints];
  }

  /** Gives the summaries of those that are new or have changed. */
  async #scanPages(locations: readonly PageLocation[], onProgress: Progress | undefined): Promise<PageSummary[]> {
    const scannedAt = Date.now();
    const items = locations.map((location) => {
      const record = this.records.get(location.name);
      return {
        location,
        known: record ? { files: record.files, signature: record.signature, cacheKey: record.cacheKey } : null,
        scannedAt,
      };
    });
    const edited: PageSummary[] = [];
    let done = 0;
    await this.#pool.run('scan', items, (records, batch) => {
      for (const scanned of records) {
        if (!('summary' in scanned)) {
          const { name, signature } = scanned;
          this.records.set(name, { ...(this.records.get(name) as PageRecord), signature });
          continue;
        }
        const record = this.#guard?.judge(scanned) ?? scanned;
        this.records.set(record.summary.name, record);
        edited.push(record.summary);
      }
      done += batch.length;
      onProgress?.('Reading', done, items.length);
    });
    return edited;
  }

  async #list(): Promise<Map<string, PageLocation>> {
    const listedAt = Date.now();
    const listing = this.#repository.list();
    await this.#parseNewPagesUntil(listing);
    this.#locations = await listing;
    this.files = this.#repository.files.map((file) => withTrustedSignature(file, listedAt));
    this.#trackedFiles = once(() => trackedFiles(this.#settings.paths.wiki));
    this.#pagesByEntry = undefined;
    return this.#locations;
  }

  /** The first reading of a large repository's log takes about as long as parsing its documentation. */
  async #parseNewPagesUntil(listing: Promise<unknown>): Promise<void> {
    const ended = Promise.allSettled([listing]);
    for (const { name, file } of this.#repository.foundPages) {
      if (this.records.has(name)) continue;
      // Git's output is taken in during this pause.
      if (await Promise.race([ended, pause()])) return;
      this.#pool.runner.parseAhead(file);
    }
  }

  #pagesOfEntries(): Map<string, string> {
    this.#pagesByEntry ??= new Map(
      [...this.#locations.values()].flatMap((page) => entriesOfPage(page).map((entry) => [entry, page.name])),
    );
    return this.#pagesByEntry;
  }

  /** The pages that a change to these files affects. It lists the folder again unless only known pages were edited. */
  async #affectedBy(files: readonly string[]): Promise<PageLocation[]> {
    const { wiki, attachments } = this.#settings.paths;
    const before = this.#locations;
    const touched = new Set<string>();
    for (const [name, { isLink, summary }] of this.records) if (isLink || summary.includes) touched.add(name);
    let needsListing = false;
    for (const entry of new Set(files.map(this.#repository.layout.entryOf))) {
      const name = this.#pagesOfEntries().get(entry);
      const exists = [wiki, attachments].some((folder) => statIfPresent(onDisk(`${folder}/${entry}`)));
      if (name !== undefined) touched.add(name);
      needsListing ||= name === undefined ? exists || this.#repository.hadEntry(entry) : !exists;
    }
    if (needsListing) {
      const differs = (page: PageLocation): boolean => JSON.stringify(page) !== JSON.stringify(before.get(page.name));
      return [...(await this.#list()).values()].filter((page) => touched.has(page.name) || differs(page));
    }
    const refreshed = this.#repository.refresh(
      [...touched].flatMap((name) => before.get(name) ?? []),
      files,
    );
    for (const location of refreshed) before.set(location.name, location);
    return refreshed;
  }
}
