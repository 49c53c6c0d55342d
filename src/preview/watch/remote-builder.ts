import { Worker } from 'node:worker_threads';
import { dropLocks } from '../../build/output/lock.ts';
import type { Options } from '../../config/load.ts';
import { threadEntry } from '../../support/package.ts';
import { type Problem, WikigenError } from '../../support/problems.ts';
import type { BuildEvent, Built, Opened, Reply, Request, Response } from './messages.ts';

interface PendingRequest {
  resolve(response: Response): void;
  reject(thrown: unknown): void;
}

/** Starts the build thread and sends it requests, one at a time. */
export class RemoteBuilder {
  readonly opened: Promise<Opened>;
  readonly #thread: Worker;
  #onEvent: ((event: BuildEvent) => void) | undefined;
  /** Known once the thread has opened. */
  #out: string | undefined;
  #pending: PendingRequest | undefined;

  constructor(options: Options) {
    const { file, execArgv } = threadEntry('preview/watch/build-thread.ts');
    this.#thread = new Worker(file, {
      workerData: options,
      execArgv,
      trackUnmanagedFds: false,
    });
    this.#thread.on('message', (reply: Reply) => this.#receive(reply));
    this.#thread.on('error', (thrown) => this.#takePending()?.reject(thrown));
    this.#thread.on('exit', () => this.#takePending()?.reject(new Error('The build was stopped.')));
    this.opened = this.#nextResponse();
  }

  get isAlive(): boolean {
    return this.#thread.threadId !== -1;
  }

  build(files: readonly string[] | undefined, onEvent: (event: BuildEvent) => void): Promise<Built> {
    this.#onEvent = onEvent;
    this.#thread.postMessage({ type: 'build', files } satisfies Request);
    return this.#nextResponse();
  }

  /** An idle thread saves its cache first. A busy one is stopped at once, and the next build finishes its work. */
  async close(): Promise<void> {
    const isBusy = this.#pending !== undefined;
    const out = isBusy ? this.#out : undefined;
    if (!isBusy && this.#out !== undefined && this.isAlive) {
      this.#thread.postMessage({ type: 'close' } satisfies Request);
      await this.#nextResponse().catch(() => {});
    }
    await this.#thread.terminate();
    if (out !== undefined) dropLocks(out);
  }

  #nextResponse<Expected extends Response>(): Promise<Expected> {
    return new Promise((resolve, reject) => {
      this.#pending = { resolve: (reply) => resolve(reply as Expected), reject };
    });
  }

  #takePending(): PendingRequest | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
    return pending;
  }

  #receive(reply: Reply): void {
    if (reply.type === 'opened') this.#out = reply.out;
    if (reply.type === 'failed') this.#takePending()?.reject(asError(reply.problem));
    else if (reply.type === 'opened' || reply.type === 'built' || reply.type === 'closed')
      this.#takePending()?.resolve(reply);
    else this.#onEvent?.(reply);
  }
}

function asError({ code, file, line, message }: Problem): WikigenError {
  return new WikigenError(code, file, message, line ?? undefined);
}
