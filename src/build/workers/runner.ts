import type { Settings } from '../../config/settings.ts';
import type { EmitContext, Output } from '../../emit/emitter.ts';
import { ChangeLog } from '../../emit/history/change-log.ts';
import { changesOf, type PageChanges } from '../../emit/history/page-changes.ts';
import { emitPage } from '../../emit/pages/page.ts';
import { type PublishedPage, publishPage } from '../../emit/pages/published-page.ts';
import { loadPlugins, type Registry } from '../../render/plugins/registry.ts';
import type { Theme } from '../../render/theme/theme.ts';
import type { TextStore } from '../../repository/texts.ts';
import type { PageLocation } from '../../repository/types.ts';
import { type Counts, TermCounter } from '../../search/indexing/counter.ts';
import { languageOf } from '../../search/language.ts';
import type { Problem } from '../../support/problems.ts';
import { scanPage } from '../../wiki/scan.ts';
import type { PageSummary } from '../../wiki/summary.ts';
import type { Wiki } from '../../wiki/wiki.ts';
import { isUnchanged, type PageRecord, recordOf, type ScannedFiles } from '../incremental/page-record.ts';
import { openTextCache } from '../incremental/text-cache.ts';
import { DependencyTracker } from '../incremental/tracker.ts';
import { signFiles } from '../output/files.ts';
import { SiteWriter } from '../output/writer.ts';
import { pluginSearch } from '../plugin-search.ts';
import { type PreviousRun, runTasks, type TaskFailure, type TaskResult, type TaskRun } from '../run-task.ts';
import { outputsOf, type Task, type TaskPage, unpackPage } from '../tasks.ts';
import { loadTheme } from '../theme.ts';
import { ScannedTexts } from './scanned-texts.ts';

/** The jobs that threads share. Each takes a batch of items, and both those and the result are plain data. */
export interface Jobs {
  scan: { item: { location: PageLocation; known: ScannedFiles | null; scannedAt: number }; result: PageRecord[] };
  findAltered: { item: { id: string; urls: readonly string[]; signature: string }; result: string[] };
  render: {
    item: { task: Task; previous: PreviousRun };
    result: { results: (TaskResult | TaskFailure)[]; counts: Counts };
  };
  check: { item: TaskPage; result: readonly Problem[] };
}

export type Job = keyof Jobs;
export type Items<Name extends Job> = readonly Jobs[Name]['item'][];
export type JobHandlers = { [Name in Job]: (items: Items<Name>) => Jobs[Name]['result'] };

/** What a thread needs in order to take part in a build. It is plain data. */
export interface RunnerSetup {
  readonly settings: Settings;
  readonly store: TextStore;
  /** Whether a later build will use this one's records, from the cache or in watch mode. */
  readonly isIncremental: boolean;
}

/** Does a build's jobs on one thread. The main thread has one, and so has each worker. */
export class TaskRunner implements JobHandlers {
  readonly setup: RunnerSetup;
  readonly settings: Settings;
  readonly theme: Theme;
  readonly #plugins: Registry;
  readonly #writer: SiteWriter;
  readonly #scanned = new ScannedTexts();
  readonly #changeLog = new ChangeLog();
  #current: { readonly tracker: DependencyTracker; readonly context: EmitContext } | undefined;

  private constructor(setup: RunnerSetup, theme: Theme, plugins: Registry) {
    this.setup = setup;
    this.settings = setup.settings;
    this.theme = theme;
    this.#plugins = plugins;
    this.#writer = new SiteWriter(setup.settings.paths.out);
  }

  static async open(setup: RunnerSetup): Promise<TaskRunner> {
    const { settings } = setup;
    return new TaskRunner(setup, await loadTheme(settings), await loadPlugins(settings.paths.plugins));
  }

  /** Must be called again whenever the wiki has changed. */
  setWiki(wiki: Wiki): void {
    const tracker = new DependencyTracker(wiki, this.setup.isIncremental);
    const context: EmitContext = {
      settings: this.settings,
      theme: this.theme,
      plugins: this.#plugins,
      store: this.setup.store,
      translate: this.theme.translate,
      wiki: tracker.view,
      report: tracker.report,
      search: {
        counter: new TermCounter(languageOf(this.settings.site.language)),
        textCache: openTextCache(this.settings),
        summaryOf: (page) => wiki.summary(page) as PageSummary,
      },
      shared: (make) => tracker.shared(make),
    };
    wiki.searchEngine = pluginSearch(wiki, context);
    this.#current = { tracker, context };
  }

  /** Gives a record for each page that is new or has changed. */
  scan(items: Items<'scan'>): PageRecord[] {
    return items
      .filter(({ location, known }) => !known || !isUnchanged(location, known, this.settings.paths))
      .map(({ location, scannedAt }) => {
        const scanned = scanPage(location, this.settings, this.setup.store);
        this.#scanned.keep(scanned);
        return recordOf(location, scanned, scannedAt);
      });
  }

  /** Gives the ids of the tasks whose files are not as they were left. */
  findAltered(items: Items<'findAltered'>): string[] {
    const { out } = this.settings.paths;
    return items.filter(({ urls, signature }) => signFiles(out, urls).signature !== signature).map(({ id }) => id);
  }

  render(items: Items<'render'>): Jobs['render']['result'] {
    const { tracker, context } = this.#requireWiki();
    const runs = items.map(({ task, previous }) => ({ id: task.id, previous, emit: () => this.#emit(task, context) }));
    const results = runTasks(runs, tracker, this.#writer);
    tracker.forgetAnswersAboutPages();
    return { results, counts: context.search.counter.take() };
  }

  /** Renders each page's current text for the sake of its problems. */
  check(pages: Items<'check'>): readonly Problem[] {
    const { tracker, context } = this.#requireWiki();
    return tracker.record(() => {
      for (const page of pages) for (const output of emitPage(this.#publish(page), context)) output.render();
    }).problems;
  }

  /** Runs a task that cannot be sent to another thread. */
  write(
    id: string,
    previous: PreviousRun,
    emit: (context: EmitContext) => readonly Output[],
  ): TaskResult | TaskFailure {
    const { tracker, context } = this.#requireWiki();
    const [result] = runTasks([{ id, previous, emit: () => ({ outputs: emit(context) }) }], tracker, this.#writer);
    return result as TaskResult | TaskFailure;
  }

  forgetScannedTexts(): void {
    this.#scanned.clear();
  }

  #emit(task: Task, context: EmitContext): ReturnType<TaskRun['emit']> {
    let changes: PageChanges | undefined;
    const publish = (input: TaskPage): PublishedPage => {
      const page = this.#publish(input);
      if (task.kind !== 'front') changes = changesOf(page, task.kind === 'alias');
      return page;
    };
    const outputs = outputsOf(task, context, publish, this.#changeLog);
    return { outputs, changes };
  }

  #publish(page: TaskPage): PublishedPage {
    const input = unpackPage(page);
    return publishPage(input, this.#requireWiki().context, this.#scanned.take(input));
  }

  #requireWiki(): { tracker: DependencyTracker; context: EmitContext } {
    if (!this.#current) throw new Error('setWiki must be called first.');
    return this.#current;
  }
}
