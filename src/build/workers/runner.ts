import type { Settings } from '../../config/settings.ts';
import type { EmitContext, Output } from '../../emit/emitter.ts';
import { ChangeLog } from '../../emit/history/change-log.ts';
import { emitPage } from '../../emit/pages/page.ts';
import { loadPlugins, type Registry } from '../../render/plugins/registry.ts';
import type { Theme } from '../../render/theme/theme.ts';
import { Folder } from '../../repository/folder.ts';
import { syntaxByEnding } from '../../repository/layouts/layout.ts';
import { layoutOf } from '../../repository/layouts/layouts.ts';
import { readText, type TextStore } from '../../repository/texts.ts';
import type { PageLocation } from '../../repository/types.ts';
import type { SearchDocument } from '../../search/document.ts';
import { type Counts, TermCounter } from '../../search/indexing/counter.ts';
import { languageOf } from '../../search/language.ts';
import { ignore, type Problem, SourceChanged } from '../../support/problems.ts';
import { scanPage } from '../../wiki/scan.ts';
import { Wiki, type WikiContents } from '../../wiki/wiki.ts';
import type { EmitSetup } from '../emit-context.ts';
import { emitContext } from '../emit-context.ts';
import type { TaskContext } from '../emit-task.ts';
import { emitHistory, emitTask, readPage } from '../emit-task.ts';
import { compareFiles, type PageRecord, recordOf, type ScannedFiles } from '../incremental/page-record.ts';
import { DependencyTracker } from '../incremental/tracker.ts';
import { signFiles } from '../output/files.ts';
import { SiteWriter } from '../output/writer.ts';
import { pluginSearch } from '../plugin-search.ts';
import type { HistoryPart } from '../postponed-histories.ts';
import { isKept, ScannedTrees } from '../scanned-trees.ts';
import type { Task, TaskPage } from '../tasks.ts';
import { loadTheme } from '../theme.ts';
import type { WrittenOutputs } from '../write-task.ts';
import {
  failureOf,
  finishTasks,
  type PreviousRun,
  type TaskFailure,
  type TaskResult,
  writeOutputs,
  writeTask,
} from '../write-task.ts';
import { hasLongHistory } from './weights.ts';

/** A page's new record, or only its new signature if its files were checked out again as they were. */
export type ScanResult = PageRecord | { readonly name: string; readonly signature: string };

/** The jobs that threads share. Each takes a batch of items, and both those and the result are plain data. */
export interface Jobs {
  scan: { item: { location: PageLocation; known: ScannedFiles | null; scannedAt: number }; result: ScanResult[] };
  findTouched: { item: { id: string; urls: readonly string[]; signature: string }; result: string[] };
  render: {
    item: { task: Task; previous: PreviousRun };
    result: { results: (TaskResult | TaskFailure)[]; counts: Counts };
  };
  renderHistory: { item: HistoryPart; result: (WrittenOutputs | TaskFailure)[] };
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

/** What a thread makes anew for each state of the wiki. */
interface WikiTools {
  readonly tracker: DependencyTracker;
  readonly context: TaskContext;
  readonly counter: TermCounter;
}

/** Does a build's jobs on one thread. The main thread has one, and so has each worker. */
export class TaskRunner implements JobHandlers {
  readonly setup: RunnerSetup;
  readonly settings: Settings;
  readonly theme: Theme;
  readonly #emitSetup: EmitSetup;
  readonly #writer: SiteWriter;
  readonly #scannedTrees: ScannedTrees;
  readonly #changeLog = new ChangeLog();
  #tools: WikiTools | undefined;

  private constructor(setup: RunnerSetup, theme: Theme, plugins: Registry) {
    const { settings, store } = setup;
    this.setup = setup;
    this.settings = settings;
    this.theme = theme;
    this.#emitSetup = { settings, theme, plugins, store };
    this.#scannedTrees = new ScannedTrees(settings.markup);
    this.#writer = new SiteWriter(settings.paths.out);
  }

  static async open(setup: RunnerSetup): Promise<TaskRunner> {
    const { settings } = setup;
    return new TaskRunner(setup, await loadTheme(settings), await loadPlugins(settings.paths.plugins));
  }

  get context(): EmitContext {
    return this.#requireTools().context;
  }

  /** A wiki whose `search` uses this thread's theme and plugins. */
  createWiki(contents: WikiContents): Wiki {
    return new Wiki(contents, this.settings, this.setup.store, (wiki) => pluginSearch(wiki, this.#emitSetup));
  }

  /** Must be called again whenever the wiki has changed. */
  setWiki(wiki: Wiki): void {
    const tracker = new DependencyTracker(wiki, this.setup.isIncremental);
    const context = {
      ...emitContext(this.#emitSetup, wiki, tracker),
      scannedTrees: this.#scannedTrees,
      changeLog: this.#changeLog,
    };
    this.#tools = { tracker, context, counter: new TermCounter(languageOf(this.settings.site.language)) };
  }

  /** Parses a page's file before its scan, while there is nothing else to do. The scan reports any problem with it. */
  parseAhead(file: string): void {
    const { settings, store } = this.setup;
    const syntax = syntaxByEnding(layoutOf(settings), file) ?? settings.markup.syntax;
    const text = isKept(syntax) && new Folder(store.wiki, ignore).statFile(file) && readText(store, { file }, ignore);
    if (text) this.#scannedTrees.parseAhead(text, syntax);
  }

  /** Gives a result for each page that is new, or whose files have other sizes or times. */
  scan(items: Items<'scan'>): ScanResult[] {
    const { settings, store, isIncremental } = this.setup;
    return items.flatMap(({ location, known, scannedAt }): ScanResult | [] => {
      const found = known ? compareFiles(location, known, settings.paths, scannedAt) : 'changed';
      if (found === 'unchanged') return [];
      if (found !== 'changed') return { name: location.name, signature: found.signature };
      const scanned = scanPage(location, settings, store, (text, syntax) => this.#scannedTrees.parse(text, syntax));
      this.#scannedTrees.keep(scanned);
      return recordOf(location, scanned, scannedAt, isIncremental ? settings.paths : undefined);
    });
  }

  /** Gives the ids of the tasks whose files do not have the sizes and times that they were left with. */
  findTouched(items: Items<'findTouched'>): string[] {
    const { out } = this.settings.paths;
    return items.filter(({ urls, signature }) => signFiles(out, urls).signature !== signature).map(({ id }) => id);
  }

  /** Gives each task's result, and the counted words of the tasks' search documents. */
  render(items: Items<'render'>): Jobs['render']['result'] {
    const { tracker, context, counter } = this.#requireTools();
    const searchDocuments: SearchDocument[] = [];
    const queued = items.map(({ task, previous }) => {
      try {
        const emitted = tracker.record(() => emitTask(task, previous.knownTexts, context));
        if (emitted.value.searchDocument) searchDocuments.push(emitted.value.searchDocument);
        return writeTask(
          { id: task.id, postponesHistory: hasLongHistory(task) },
          emitted,
          previous,
          tracker,
          this.#writer,
        );
      } catch (thrown) {
        return failureOf(thrown, this.#writer.out);
      }
    });
    tracker.forgetAnswersAboutPages();
    return { results: finishTasks(queued, this.#writer), counts: counter.count(searchDocuments) };
  }

  /** Writes the files that tasks have postponed. */
  renderHistory(parts: Items<'renderHistory'>): Jobs['renderHistory']['result'] {
    const { tracker, context } = this.#requireTools();
    return parts.map(({ page, knownTexts, urls }) => {
      try {
        const wanted = new Set(urls);
        const outputs = emitHistory(readPage(page, context, knownTexts), context).filter(({ url }) => wanted.has(url));
        // The task found other versions, so an old one must have changed since.
        if (outputs.length < wanted.size) throw new SourceChanged();
        const result = writeOutputs(outputs, () => true, tracker, this.#writer);
        for (const thrown of this.#writer.flush().values()) throw thrown;
        return result;
      } catch (thrown) {
        return failureOf(thrown, this.#writer.out);
      } finally {
        tracker.forgetAnswersAboutPages();
      }
    });
  }

  /** Renders each page's current text for the sake of its problems. */
  check(pages: Items<'check'>): readonly Problem[] {
    const { tracker, context } = this.#requireTools();
    return tracker.record(() => {
      for (const page of pages) for (const output of emitPage(readPage(page, context), context)) output.render();
    }).problems;
  }

  /** Like `render`, for a task whose outputs were emitted on this thread and cannot be sent to another. */
  writeEmitted(
    id: string,
    outputs: readonly Output[],
    previous: PreviousRun,
    problems: readonly Problem[] = [],
  ): TaskResult | TaskFailure {
    const emitted = { value: { outputs }, dependencies: [], problems };
    try {
      const queued = writeTask(
        { id, postponesHistory: false },
        emitted,
        previous,
        this.#requireTools().tracker,
        this.#writer,
      );
      return finishTasks([queued], this.#writer)[0] as TaskResult | TaskFailure;
    } catch (thrown) {
      return failureOf(thrown, this.#writer.out);
    }
  }

  forgetScannedTrees(): void {
    this.#scannedTrees.clear();
  }

  #requireTools(): WikiTools {
    if (!this.#tools) throw new Error('setWiki must be called first.');
    return this.#tools;
  }
}
