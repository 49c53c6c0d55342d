import { relative, resolve } from 'node:path';
import { problemOf } from '../../build/result.ts';
import { codeOf, error, messageOf, type Problem } from '../../support/problems.ts';
import { PreviewServer } from '../server/server.ts';
import type { News, Sources } from './messages.ts';
import { Observer, type WatchEvent } from './observer.ts';
import type { Watcher, WatchOptions } from './options.ts';
import { RemoteBuilder } from './remote-builder.ts';

/** One save is several events within this time. A longer burst is built in steps. */
const QUIET_MS = 4;
const LONGEST_DELAY_MS = 250;
/** So many changes may have overflowed the system's queue of events, which loses some without a word. */
const MOST_FILES_TRUSTED = 500;

/** Builds, serves, and rebuilds whenever a source changes, one build at a time. */
export class WatchSession implements Watcher {
  readonly #cwd: string;
  readonly #options: WatchOptions;
  readonly #server: PreviewServer;
  readonly #onNews: (news: News) => void;
  #builder: RemoteBuilder | undefined;
  #observer: { readonly key: string; readonly observer: Observer } | undefined;
  #pending: WatchEvent[] = [];
  #firstPendingAt = 0;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #changedWithPages = 0;
  #hasFailed = false;
  #isClosed = false;

  constructor(options: WatchOptions, onNews: (news: News) => void = () => {}) {
    this.#cwd = resolve(options.cwd ?? '.');
    this.#options = options;
    this.#server = new PreviewServer(options.host ?? '127.0.0.1');
    this.#onNews = onNews;
  }

  get url(): string {
    return this.#server.url;
  }

  /** Resolves once the first build is served. If that fails, nothing is left running. */
  async start(): Promise<void> {
    try {
      await this.#server.listen(this.#options.port);
      await this.#exclusively(() => this.#rebuild([]));
    } catch (thrown) {
      if (this.#isClosed) return;
      await this.close();
      throw thrown;
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#server.close();
    await Promise.all([this.#observer?.observer.close(), this.#builder?.close()]);
    await this.#running?.catch(() => {});
  }

  #note(change: WatchEvent): void {
    if (this.#pending.push(change) === 1) this.#firstPendingAt = performance.now();
    if (performance.now() - this.#firstPendingAt < LONGEST_DELAY_MS || !this.#timer) this.#schedule();
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#running || this.#isClosed || this.#pending.length === 0) return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#exclusively(() => this.#rebuild(this.#pending.splice(0))).catch((thrown) =>
        this.#fail(problemOf(thrown, this.#cwd)),
      );
    }, QUIET_MS);
  }

  #exclusively(work: () => Promise<void>): Promise<void> {
    this.#running = work().finally(() => {
      this.#running = undefined;
      this.#schedule();
    });
    return this.#running;
  }

  #fail(problem: Problem): void {
    if (this.#isClosed) return;
    this.#server.live.failed(problem);
    this.#options.onError?.(problem);
  }

  async #rebuild(changes: readonly WatchEvent[]): Promise<void> {
    const started = performance.now();
    const isKept = this.#builder?.isAlive && !changes.some(({ kind }) => kind === 'configuration');
    const builder = isKept && this.#builder ? this.#builder : await this.#reopen();
    const files = [...new Set(changes.flatMap(({ file }) => file ?? []))];
    const isExact =
      isKept && !this.#hasFailed && files.length <= MOST_FILES_TRUSTED && changes.every(({ kind }) => kind === 'wiki');
    this.#hasFailed = true;
    const { result, warnings } = await builder.build(isExact ? files : undefined);
    this.#hasFailed = false;

    const { out, title } = await builder.opened;
    this.#server.site = { out, title };
    const changedInAll = result.written.length + result.deleted.length;
    if (this.#changedWithPages === 0 && changedInAll > 0) this.#server.live.pagesRebuilt();
    this.#server.live.finished(changedInAll > this.#changedWithPages, warnings);
    const changed = [...new Set(changes.map(({ path }) => relative(this.#cwd, path) || '.'))];
    this.#options.onBuild?.(result, changed, performance.now() - started);
  }

  /** Starts over with the configuration as it is now. If that is broken, the old sources stay watched. */
  async #reopen(): Promise<RemoteBuilder> {
    await this.#builder?.close();
    if (this.#isClosed) throw new Error('The watcher is closed.');
    const { port, host, onBuild, onError, ...options } = this.#options;
    const builder = new RemoteBuilder({ ...options, cwd: this.#cwd }, (news) => this.#hear(news));
    this.#builder = builder;
    try {
      await this.#observe((await builder.opened).sources);
    } catch (thrown) {
      await builder.close();
      throw thrown;
    }
    if (this.#isClosed) throw new Error('The watcher is closed.');
    return builder;
  }

  #hear(news: News): void {
    if (news.type === 'pages') {
      this.#changedWithPages = news.changed;
      if (news.changed > 0) this.#server.live.pagesRebuilt();
    }
    this.#onNews(news);
  }

  async #observe(sources: Sources): Promise<void> {
    const key = JSON.stringify(sources);
    if (key === this.#observer?.key) return;
    await this.#observer?.observer.close();
    if (this.#isClosed) return;
    let hasComplained = false;
    const complain = (thrown: unknown): void => {
      const remedy = codeOf(thrown) === 'ENOSPC' ? ' Raise the system setting fs.inotify.max_user_watches.' : '';
      if (!hasComplained)
        this.#fail(error('cannot-watch', null, `Some changes will be missed: ${messageOf(thrown)}.${remedy}`));
      hasComplained = true;
    };
    this.#observer = { key, observer: new Observer(sources, (change) => this.#note(change), complain) };
    await this.#observer.observer.start();
  }
}
