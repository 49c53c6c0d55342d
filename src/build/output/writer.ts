import type { Content } from '../../emit/emitter.ts';
import { checksumOf, write, writeBytes } from './files.ts';
import { Journal } from './manifest.ts';

/** Room for a batch of usual pages with their histories. */
const QUEUE_BYTES = 1 << 23;

/**
 * Writes the files of a site, each after its claim in the journal. Texts wait in a queue and are written in runs,
 * because going back and forth between rendering and the kernel pushes both out of the processor's caches.
 */
export class SiteWriter {
  readonly out: string;
  readonly #journal: Journal;
  readonly #queue: { readonly url: string; readonly bytes: Buffer }[] = [];
  #queuedBytes = 0;
  /** By URL, what was thrown for each queued file that could not be written. */
  #errors = new Map<string, unknown>();

  constructor(out: string) {
    this.out = out;
    this.#journal = new Journal(out);
  }

  claim(owner: string, urls: readonly string[]): void {
    this.#journal.claim(owner, urls);
  }

  /** Writing any file does this too. */
  saveClaims(): void {
    this.#journal.save();
  }

  /** Returns the file's checksum. Files are written in the order of these calls, at the latest by `flush`. */
  write(url: string, content: Content): number {
    if (typeof content !== 'string') {
      this.#writeQueue();
      this.saveClaims();
      return write(`${this.out}/${url}`, content);
    }
    const bytes = Buffer.from(content);
    this.#queue.push({ url, bytes });
    this.#queuedBytes += bytes.length;
    if (this.#queuedBytes > QUEUE_BYTES) this.#writeQueue();
    return checksumOf(bytes);
  }

  /** Writes what is still queued. Returns the errors of queued files since the last call, by URL. */
  flush(): ReadonlyMap<string, unknown> {
    this.#writeQueue();
    const errors = this.#errors;
    this.#errors = new Map();
    return errors;
  }

  #writeQueue(): void {
    this.#queuedBytes = 0;
    for (const { url, bytes } of this.#queue.splice(0)) {
      try {
        this.saveClaims();
        writeBytes(`${this.out}/${url}`, bytes);
      } catch (thrown) {
        this.#errors.set(url, thrown);
      }
    }
  }
}
