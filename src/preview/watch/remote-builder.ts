import { Worker } from 'node:worker_threads';
import { dropLocks } from '../../build/output/lock.ts';
import type { Options } from '../../config/load.ts';
import { threadEntry } from '../../support/package.ts';
import { type Problem, WikigenError } from '../../support/problems.ts';
import type { Answer, Built, News, Opened, Reply, Request } from './messages.ts';

interface Waiting {
  resolve(answer: Answer): void;
  reject(thrown: unknown): void;
}

/** The thread that builds, as seen from the one that watches. It does one thing at a time. */
export class RemoteBuilder {
  readonly opened: Promise<Opened>;
  readonly #thread: Worker;
  readonly #onNews: (news: News) => void;
  /** Known once the thread has opened. */
  #out: string | undefined;
  #waiting: Waiting | undefined;

  constructor(options: Options, onNews: (news: News) => void) {
    this.#onNews = onNews;
    const { file, execArgv } = threadEntry('preview/watch/build-thread.ts');
    this.#thread = new Worker(file, {
      workerData: options,
      execArgv,
      trackUnmanagedFds: false,
    });
    this.#thread.on('message', (reply: Reply) => this.#receive(reply));
    this.#thread.on('error', (thrown) => this.#settle()?.reject(thrown));
    this.#thread.on('exit', () => this.#settle()?.reject(new Error('The build was stopped.')));
    this.opened = this.#nextReply();
  }

  get isAlive(): boolean {
    return this.#thread.threadId !== -1;
  }

  build(files: readonly string[] | undefined): Promise<Built> {
    this.#thread.postMessage({ type: 'build', files } satisfies Request);
    return this.#nextReply();
  }

  /** An idle thread saves its cache first. A busy one is stopped where it is, which the next build mends. */
  async close(): Promise<void> {
    const isBusy = this.#waiting !== undefined;
    const out = isBusy ? this.#out : undefined;
    if (!isBusy && this.#out !== undefined && this.isAlive) {
      this.#thread.postMessage({ type: 'close' } satisfies Request);
      await this.#nextReply().catch(() => {});
    }
    await this.#thread.terminate();
    if (out !== undefined) dropLocks(out);
  }

  #nextReply<Expected extends Answer>(): Promise<Expected> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve: (reply) => resolve(reply as Expected), reject };
    });
  }

  #settle(): Waiting | undefined {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    return waiting;
  }

  #receive(reply: Reply): void {
    if (reply.type === 'opened') this.#out = reply.out;
    if (reply.type === 'failed') this.#settle()?.reject(asError(reply.problem));
    else if (reply.type === 'opened' || reply.type === 'built' || reply.type === 'closed')
      this.#settle()?.resolve(reply);
    else this.#onNews(reply);
  }
}

function asError({ code, file, line, message }: Problem): WikigenError {
  return new WikigenError(code, file, message, line ?? undefined);
}
