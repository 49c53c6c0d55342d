import type { Options } from '../config/load.ts';
import type { Settings } from '../config/settings.ts';
import { Repository } from '../repository/repository.ts';
import { SearchIndex } from '../search/index.ts';
import { type Problem, WikigenError } from '../support/problems.ts';
import { loadSettings } from '../wiki/load-settings.ts';
import type { Wiki } from '../wiki/wiki.ts';
import { Cache } from './cache.ts';
import { Crew } from './crew.ts';
import { Ledger } from './ledger.ts';
import { OutputFolder } from './output/folder.ts';
import type { Manifest } from './output/manifest.ts';
import { type BuildResult, conclude } from './result.ts';
import { Round, type Tally, type Works } from './round.ts';
import { linesFrom, stateFrom } from './saved-state.ts';
import { type Progress, Scanner } from './scanner.ts';
import type { Survey } from './survey.ts';
import { Workshop } from './workshop.ts';

export interface BuildHooks {
  readonly onProgress?: Progress;
  /** Another build is writing to the same folder, and this one waits for it. */
  readonly onWait?: () => void;
  /** The pages are done. Lists and the search index follow. */
  readonly onPages?: (tally: Tally) => void;
  /** Saves the cache before the output folder is unlocked. */
  readonly savesCache?: boolean;
}

/** A wiki that is saved to this often during one build is not going to hold still. */
const MOST_ROUNDS = 5;

class StartOver extends Error {}

/** Builds one site with one configuration, again and again, each time doing only what has become necessary. */
export class Builder {
  readonly settings: Settings;
  readonly #repository: Repository;
  readonly #cwd: string;
  readonly #problems: Problem[];
  readonly #folder: OutputFolder;
  readonly #cache: Cache;
  #works: Works;
  /** The index, or the checksum of the one in the cache until it is needed. */
  #search: SearchIndex | number | null;
  #survey: Promise<Survey | null> | null;
  #isCacheStale = false;
  /** SOURCE_DATE_EPOCH is not what it was for the cached build, so answers can differ though no page does. */
  #hasNowMoved: boolean;

  private constructor(workshop: Workshop, repository: Repository, problems: readonly Problem[], cwd: string) {
    const { settings, theme } = workshop.equipment;
    this.settings = settings;
    this.#repository = repository;
    this.#cwd = cwd;
    this.#problems = [...problems];
    this.#folder = new OutputFolder(settings.paths);
    this.#cache = new Cache(settings, theme, (problem) => this.#problems.push(problem));

    const crew = new Crew(workshop);
    crew.expect('scan', repository.roughPageCount());
    // A worker has nothing else to do while this thread reads the cache.
    const surveys = this.#cache.isOn ? crew.offer('survey', [settings.paths.out]) : undefined;
    this.#survey = surveys?.then(([survey = null]) => survey).catch(() => null) ?? null;
    const lines = this.#cache.loadState();
    const saved = lines && stateFrom(lines);
    const scanner = new Scanner(settings, repository, crew, saved?.records);
    this.#search = saved?.index ?? null;
    this.#hasNowMoved = saved !== undefined && saved.fixedNow !== settings.fixedNow;
    this.#works = {
      workshop,
      crew,
      scanner,
      ledger: new Ledger(saved?.units),
      searchIndex: () => this.#searchIndex(),
    };
  }

  static async open(options: Options): Promise<Builder> {
    const { settings, problems } = loadSettings(options);
    const repository = new Repository(settings);
    try {
      return new Builder(
        await Workshop.open(settings, repository.store),
        repository,
        problems,
        options.cwd ?? process.cwd(),
      );
    } catch (thrown) {
      repository.close();
      throw thrown;
    }
  }

  /** `files` are all that changed since the last call, relative to the wiki or the attachments folder, if that is known. */
  async build(files: readonly string[] | undefined, hooks: BuildHooks): Promise<BuildResult> {
    const tally: Tally = { rendered: [], written: [], deleted: [] };
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      try {
        return await this.#buildOnce(round === 1 ? files : undefined, tally, hooks);
      } catch (thrown) {
        if (!(thrown instanceof StartOver)) throw thrown;
      }
    }
    const message = 'Pages kept changing while the site was built. Build again, or from a copy.';
    throw new WikigenError('wiki-unsettled', this.settings.paths.wiki, message);
  }

  /** The warnings from rendering each page, by its URL. */
  warningsByPage(): Map<string, Problem[]> {
    const warnings = new Map<string, Problem[]>();
    for (const [owner, { problems }] of this.#works.ledger.units) {
      const found = problems.filter(({ severity }) => severity === 'warning');
      if (found.length > 0) warnings.set(owner, [...conclude(found, this.settings, this.#cwd).problems]);
    }
    return warnings;
  }

  saveCache(): void {
    if (!this.#isCacheStale || !this.#cache.isOn) return;
    const { scanner, ledger } = this.#works;
    const index = this.#search instanceof SearchIndex ? this.#cache.saveIndex(this.#search.save()) : this.#search;
    const records = [...scanner.records.values()];
    this.#cache.saveState(linesFrom({ fixedNow: this.settings.fixedNow, index, records, units: ledger.units }));
    this.#isCacheStale = false;
  }

  /** Gets ready for small edits: lets the worker threads and their memory go, and opens what the cache left packed. */
  async rest(): Promise<void> {
    await this.#works.crew.dismiss();
    this.#works.scanner.prepare();
    this.#works.ledger.prepare();
  }

  async close(): Promise<void> {
    await this.#works.crew.dismiss();
    this.#repository.close();
  }

  async #buildOnce(files: readonly string[] | undefined, tally: Tally, hooks: BuildHooks): Promise<BuildResult> {
    const { onProgress = () => {}, onWait = () => {}, onPages, savesCache } = hooks;
    const { scanner, ledger, crew } = this.#works;
    const { wiki, changes: ofPages } = await scanner.update(files, onProgress);
    const changes = this.#hasNowMoved ? 'everything' : ofPages;
    this.#hasNowMoved = false;
    const survey = this.#survey;
    this.#survey = null;
    let isLedgerSound = false;
    try {
      return await this.#folder.use(onWait, async (session) => {
        ledger.startRound(changes);
        const round = new Round(this.#works, wiki, session, tally);
        await round.writePages(survey, onProgress);
        if (!round.failure) onPages?.(tally);
        await round.writeTheRest();
        isLedgerSound = true;
        this.#isCacheStale ||= changes === 'everything' || changes.size > 0 || round.didWork;
        // Leaving by a throw keeps the journal, which alone knows the files of a unit that stopped half-way.
        if (round.failure === 'source-changed') throw new StartOver();
        if (round.failure) throw new WikigenError(round.failure.code, round.failure.file, round.failure.message);
        if (savesCache) await crew.dismiss(() => this.saveCache());
        return this.#resultOf(wiki, session.manifest, tally);
      });
    } finally {
      if (!isLedgerSound) this.#forgetOutputs();
    }
  }

  /** The wiki has moved on while some units were not even looked at, so none can be taken as fresh. */
  #forgetOutputs(): void {
    this.#works = { ...this.#works, ledger: new Ledger() };
    this.#search = null;
    this.#isCacheStale = false;
  }

  #searchIndex(): SearchIndex {
    if (this.#search instanceof SearchIndex) return this.#search;
    const saved = this.#search === null ? undefined : this.#cache.loadIndex(this.#search);
    // Without their words, the pages have to be rendered again.
    if (this.#search !== null && !saved) throw new StartOver();
    this.#search = new SearchIndex(saved);
    return this.#search;
  }

  #resultOf(wiki: Wiki, manifest: Manifest, tally: Tally): BuildResult {
    const { scanner, ledger } = this.#works;
    const units = [...ledger.units.values()];
    const problems = [...this.#problems, ...scanner.problems(wiki), ...units.flatMap((unit) => unit.problems)];
    const stored = wiki.pageNames().flatMap((name) => scanner.records.get(name) ?? []);
    const older = this.settings.history === 'none' ? 0 : sum(stored, (page) => page.olderVersions);
    return {
      ...conclude(problems, this.settings, this.#cwd),
      pages: stored.length,
      aliases: wiki.index.aliases.size,
      versions: stored.length + older - problems.filter(({ code }) => code === 'withheld-version').length,
      attachments: sum(stored, (page) => page.summary.attachments.length),
      files: sum(manifest.owners(), (owner) => manifest.filesOf(owner).length) + 1,
      bytes: sum(units, (unit) => unit.bytes),
      ...tally,
    };
  }
}

function sum<Item>(items: readonly Item[], countOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + countOf(item), 0);
}
