import { crc32 } from 'node:zlib';
import type { Content } from '../../emit/emitter.ts';
import { write, writeBytes } from './files.ts';
import { Journal } from './manifest.ts';

/** Room for a batch of usual pages with their histories. */
const QUEUE_BYTES = 1 << 23;
/** In UTF-8, for one UTF-16 code unit. */
const MOST_BYTES_PER_CHARACTER = 3;

/**
 * Writes the files of a site, each after its claim in the journal. Texts wait in a queue and are written in runs,
 * because going back and forth between rendering and the kernel pushes both out of the processor's caches.
 */
export class SiteWriter {
  readonly out: string;
  readonly #journal: Journal;
  readonly #buffer = Buffer.allocUnsafeSlow(QUEUE_BYTES);
  readonly #queue: { readonly path: string; readonly bytes: Buffer }[] = [];
  #used = 0;

  constructor(out: string) {
    this.out = out;
    this.#journal = new Journal(out);
  }

  claim(owner: string, urls: readonly string[]): void {
    this.#journal.claim(owner, urls);
  }

  /** The file may not be there until `flush` has returned. Files are written in the order of these calls. */
  write(url: string, content: Content): { checksum: number; size: number } {
    const path = `${this.out}/${url}`;
    const room = typeof content === 'string' ? content.length * MOST_BYTES_PER_CHARACTER : Number.POSITIVE_INFINITY;
    if (this.#used + room > QUEUE_BYTES) this.flush();
    if (typeof content !== 'string' || room > QUEUE_BYTES) return write(path, content);

    const start = this.#used;
    this.#used += this.#buffer.write(content, start);
    const bytes = this.#buffer.subarray(start, this.#used);
    this.#queue.push({ path, bytes });
    return { checksum: crc32(bytes), size: bytes.length };
  }

  /** If it throws, the files that it did not get to are dropped. */
  flush(): void {
    const files = this.#queue.splice(0);
    this.#used = 0;
    this.#journal.save();
    for (const { path, bytes } of files) writeBytes(path, bytes);
  }
}
