import { relative, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { problemOf } from '../../build/result.ts';
import { codeOf, error, messageOf, type Problem } from '../../support/problems.ts';
import { PreviewServer, type ServedSite } from '../server/server.ts';
import { ChangeQueue } from './change-queue.ts';
import type { BuildEvent, PagesDone, Sources } from './messages.ts';
import type { Watcher, WatchOptions } from './options.ts';
import { OutputMonitor } from './output-monitor.ts';
import { RemoteBuilder } from './remote-builder.ts';
import { SourceWatcher, type WatchEvent } from './source-watcher.ts';

/** More changes than this may have overflowed the system's event queue, which then drops some silently. */
const MOST_FILES_TRUSTED = 500;

/** Builds, serves, and rebuilds whenever a source changes, one build at a time. */
export class WatchSession implements Watcher {
  readonly #cwd: string;
  readonly #options: WatchOptions;
  readonly #onBuildEvent: (event: BuildEvent) => void;
  readonly #server: PreviewServer;
  readonly #queue = new ChangeQueue((events) =>
    this.#rebuild(events).catch((thrown) => this.#reportFailure(problemOf(thrown, this.#cwd))),
  );
  readonly #output = new OutputMonitor((path) => this.#queue.add({ kind: 'restart', path }));
  #builder: RemoteBuilder | undefined;
  #sourceWatcher: SourceWatcher | undefined;
  /** How many files the current build had changed by the time its pages were done. */
  #changedWithPages = 0;
  #hasFailed = false;
  #isClosed = false;

  constructor(options: WatchOptions, onBuildEvent: (event: BuildEvent) => void = () => {}) {
    this.#cwd = resolve(options.cwd ?? '.');
    this.#options = options;
    this.#server = new PreviewServer(options.host ?? '127.0.0.1', (urls) => this.#output.checkSoon(urls));
    this.#onBuildEvent = onBuildEvent;
  }

  get url(): string {
    return this.#server.url;
  }

  /** Resolves once the first build is served. If that fails, nothing is left running. */
  async start(): Promise<void> {
    try {
      await this.#server.listen(this.#options.port);
      await this.#queue.runExclusively(() => this.#rebuild([]));
    } catch (thrown) {
      if (this.#isClosed) return;
      await this.close();
      throw thrown;
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#server.close();
    await Promise.all([this.#queue.close(), this.#sourceWatcher?.close(), this.#builder?.close()]);
    this.#output.stop();
  }

  async #rebuild(events: readonly WatchEvent[]): Promise<void> {
    const started = performance.now();
    this.#output.stop();
    const kept = this.#builder?.isAlive && !events.some(({ kind }) => kind === 'restart') ? this.#builder : undefined;
    const builder = kept ?? (await this.#restartBuilder());
    const files = kept && !this.#hasFailed ? changedFiles(events) : undefined;
    this.#hasFailed = true;
    const { out, title } = await builder.opened;
    const finished = builder.build(files, (event) => {
      if (event.type === 'pages') this.#servePages(event, { out, title }, finished);
      this.#onBuildEvent(event);
    });
    const { result, warnings, pages, files: found } = await finished;
    this.#hasFailed = false;
    this.#sourceWatcher?.follow(found, Date.now() - (performance.now() - started));

    this.#server.site = { out, title };
    this.#server.moves.update(pages);
    this.#output.start(out);
    const changedInAll = result.written.length + result.deleted.length;
    if (this.#changedWithPages === 0 && changedInAll > 0) this.#server.liveReload.pagesRebuilt();
    this.#server.liveReload.buildFinished(changedInAll > this.#changedWithPages, warnings);
    const changed = [...new Set(events.map(({ path }) => relative(this.#cwd, path) || '.'))];
    this.#options.onBuild?.(result, changed, performance.now() - started);
  }

  /** Starts a builder with the configuration as it is on disk. If that is broken, the old sources stay watched. */
  async #restartBuilder(): Promise<RemoteBuilder> {
    await this.#builder?.close();
    this.#throwIfClosed();
    const { port, host, onBuild, onError, ...options } = this.#options;
    const builder = new RemoteBuilder({ ...options, cwd: this.#cwd });
    this.#builder = builder;
    try {
      await this.#watchSources((await builder.opened).sources);
    } catch (thrown) {
      await builder.close();
      throw thrown;
    }
    this.#throwIfClosed();
    return builder;
  }

  async #watchSources(sources: Sources): Promise<void> {
    if (isDeepStrictEqual(sources, this.#sourceWatcher?.sources)) return;
    await this.#sourceWatcher?.close();
    this.#throwIfClosed();
    let isReported = false;
    const reportOnce = (thrown: unknown): void => {
      if (!isReported) this.#reportFailure(watchProblem(thrown));
      isReported = true;
    };
    this.#sourceWatcher = new SourceWatcher(sources, (event) => this.#queue.add(event), reportOnce);
    await this.#sourceWatcher.start();
  }

  /** The pages are done, and can be read while the rest of the site is being `finished`. */
  #servePages({ changed, postponed }: PagesDone, site: ServedSite, finished: Promise<unknown>): void {
    if (postponed > 0) this.#server.site = { ...site, finished: Promise.allSettled([finished]) };
    this.#changedWithPages = changed;
    if (changed > 0) this.#server.liveReload.pagesRebuilt();
  }

  #reportFailure(problem: Problem): void {
    if (this.#isClosed) return;
    this.#server.liveReload.buildFailed(problem);
    this.#options.onError?.(problem);
  }

  #throwIfClosed(): void {
    if (this.#isClosed) throw new Error('The watcher is closed.');
  }
}

/** The files of the wiki that changed, or undefined if others may have changed too. */
function changedFiles(events: readonly WatchEvent[]): string[] | undefined {
  const files = [...new Set(events.flatMap(({ file }) => file ?? []))];
  return files.length <= MOST_FILES_TRUSTED && events.every(({ kind }) => kind === 'wiki') ? files : undefined;
}

function watchProblem(thrown: unknown): Problem {
  const remedy =
    codeOf(thrown) === 'ENOSPC'
      ? ' Raise the system setting fs.inotify.max_user_watches, or set CHOKIDAR_USEPOLLING=1.'
      : '';
  return error('cannot-watch', null, `Some changes will be missed: ${messageOf(thrown)}.${remedy}`);
}
