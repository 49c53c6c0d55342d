import { statIfPresent } from '../../support/file-stats.ts';
import type { WatchEvent } from './source-watcher.ts';

/** One save is several events within this time. */
const QUIET_MS = 4;
/** A burst of edits that lasts longer than this is built in steps. */
const LONGEST_DELAY_MS = 250;
/**
 * Removals wait longer, and are never built in steps. They may be the start of the whole wiki being removed or
 * replaced, and a build of what is left half-way would delete pages from the site.
 */
const QUIET_AFTER_REMOVAL_MS = 300;

/** Gathers changes into batches, and hands on one batch at a time. */
export class ChangeQueue {
  readonly #handle: (events: readonly WatchEvent[]) => Promise<void>;
  #events: WatchEvent[] = [];
  #firstEventAt = 0;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #isClosed = false;

  /** `handle` must not reject. */
  constructor(handle: (events: readonly WatchEvent[]) => Promise<void>) {
    this.#handle = handle;
  }

  add(event: WatchEvent): void {
    if (this.#events.push(event) === 1) this.#firstEventAt = performance.now();
    const isOverdue = performance.now() - this.#firstEventAt >= LONGEST_DELAY_MS;
    if (!isOverdue || !this.#timer) this.#schedule();
  }

  /** Runs `work`, and holds back any batch until it is done. */
  runExclusively(work: () => Promise<void>): Promise<void> {
    this.#running = work().finally(() => {
      this.#running = undefined;
      this.#schedule();
    });
    return this.#running;
  }

  /** Drops what is queued, and resolves once the batch in progress has ended. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    await this.#running?.catch(() => {});
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#running || this.#isClosed || this.#events.length === 0) return;
    this.#timer = setTimeout(() => (this.#hasOnlyRemovals() ? this.#flushWhenQuiet() : this.#flush()), QUIET_MS);
  }

  /** An editor that saves through a temporary file removes one too, but it also leaves a file that has changed. */
  #hasOnlyRemovals(): boolean {
    return !this.#events.some(({ path }) => statIfPresent(path)?.isFile());
  }

  #flushWhenQuiet(): void {
    const count = this.#events.length;
    this.#timer = setTimeout(() => {
      if (this.#events.length > count && this.#hasOnlyRemovals()) this.#flushWhenQuiet();
      else this.#flush();
    }, QUIET_AFTER_REMOVAL_MS);
  }

  #flush(): void {
    this.#timer = undefined;
    void this.runExclusively(() => this.#handle(this.#events.splice(0)));
  }
}
