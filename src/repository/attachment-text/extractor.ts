// The libraries that read documents run on a thread of their own, for two reasons: some are asynchronous, while the
// build is not, and a damaged or hostile file must not be able to hang the build or use up its memory.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { threadEntry } from '../../support/package.ts';
import type { Extracted, Format } from './formats.ts';

/** Far beyond what a sound file takes, so that sites do not differ from one machine to another. */
const GUARD = { seconds: 120, addedBytes: 1_500_000_000, pollMs: 100 };

export interface ExtractorData {
  readonly port: MessagePort;
  /** The thread sets its one number to 1 once it has posted an answer. */
  readonly isAnswered: Int32Array;
}

export interface ExtractorRequest {
  readonly bytes: Uint8Array;
  readonly format: Format;
}

/** The thread had to be stopped. Unlike a library's error, that may not happen the next time. */
export class ExtractorStopped extends Error {}

let running: (ExtractorData & { readonly worker: Worker }) | undefined;

export function extractOnThread(bytes: Uint8Array, format: Format): Extracted {
  running ??= start();
  const { worker, port, isAnswered } = running;
  const deadline = Date.now() + GUARD.seconds * 1000;
  const mostMemory = process.memoryUsage.rss() + GUARD.addedBytes;
  Atomics.store(isAnswered, 0, 0);
  port.postMessage({ bytes, format } satisfies ExtractorRequest);
  while (Atomics.wait(isAnswered, 0, 0, GUARD.pollMs) === 'timed-out') {
    if (Date.now() < deadline && process.memoryUsage.rss() < mostMemory) continue;
    running = undefined;
    void worker.terminate();
    throw new ExtractorStopped('reading it takes too much time or memory');
  }
  return receiveMessageOnPort(port)?.message;
}

function start(): NonNullable<typeof running> {
  const { port1, port2 } = new MessageChannel();
  const isAnswered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const { file, execArgv } = threadEntry('repository/attachment-text/extractor-thread.ts');
  const workerData: ExtractorData = { port: port2, isAnswered };
  const worker = new Worker(file, { execArgv, workerData, transferList: [port2] });
  // A thread that dies never answers, which the guard reports.
  worker.on('error', () => undefined).unref();
  return { worker, port: port1, isAnswered };
}
