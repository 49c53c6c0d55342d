import { sum } from '../../support/collections.ts';

/** The most weight in a batch of several items. */
const HEAVIEST_BATCH = 50;
/** With fewer, one thread would be idle at the end while another finishes its batch. */
const BATCHES_PER_THREAD = 8;

/** A flag in shared memory, which the thread that runs a batch sets. */
export type Claim = Int32Array;

/** A batch that is sent to a worker ahead of time. */
interface Offer<Item> {
  readonly items: readonly Item[];
  readonly claim: Claim;
}

export function newClaim(): Claim {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** True for the first thread that asks. */
export function tryToClaim(claim: Claim): boolean {
  return Atomics.exchange(claim, 0, 1) === 0;
}

/** Divides a job's items into batches of about equal weight, and hands them out so that all threads finish together. */
export class BatchQueue<Item> {
  /** The items that are a batch by themselves, heaviest last. They are handed out first. */
  readonly #heavy: Item[] = [];
  readonly #light: Item[][] = [];
  readonly #offers: Offer<Item>[] = [];

  constructor(items: readonly Item[], weigh: (item: Item) => number, threads: number) {
    const limit = Math.min(HEAVIEST_BATCH, threads > 1 ? sum(items, weigh) / (threads * BATCHES_PER_THREAD) : Infinity);
    let room = 0;
    for (const item of items) {
      const weight = weigh(item);
      if (weight >= limit) {
        this.#heavy.push(item);
      } else if (room > 0) {
        this.#light.at(-1)?.push(item);
        room -= weight;
      } else {
        this.#light.push([item]);
        room = limit - weight;
      }
    }
    this.#heavy.reverse().sort((a, b) => weigh(a) - weigh(b));
  }

  get isEmpty(): boolean {
    return this.#heavy.length === 0 && this.#light.length === 0;
  }

  /** When none is left, the main thread takes back the batches that no worker has begun. */
  takeForMainThread(): readonly Item[] | undefined {
    return this.#takeHeavy() ?? this.#light.shift() ?? this.#offers.findLast(({ claim }) => tryToClaim(claim))?.items;
  }

  /** The main thread and the workers start at opposite ends, so a page is mostly rendered where it was scanned. */
  offerToWorker(): Offer<Item> | undefined {
    const items = this.#takeHeavy() ?? this.#light.pop();
    if (!items) return undefined;
    this.#offers.push({ items, claim: newClaim() });
    return this.#offers.at(-1);
  }

  /** After a failure: no batch that has not begun is run. */
  cancel(): void {
    this.#heavy.length = 0;
    this.#light.length = 0;
    for (const { claim } of this.#offers) tryToClaim(claim);
  }

  #takeHeavy(): Item[] | undefined {
    return this.#heavy.length > 0 ? this.#heavy.splice(-1) : undefined;
  }
}
