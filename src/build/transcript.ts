import { type Packed, pack } from '../support/packed.ts';
import type { Exchange } from './questions.ts';

/** All that one batch of units asked. They share it, and each knows its own questions by their places in it. */
export interface Transcript {
  readonly exchanges: Packed<Exchange[]>;
}

export class TranscriptWriter {
  readonly #places = new Map<Exchange, number>();

  placeOf(exchange: Exchange): number {
    return this.#places.get(exchange) ?? this.#places.set(exchange, this.#places.size).size - 1;
  }

  finish(): Transcript {
    return { exchanges: pack([...this.#places.keys()]) };
  }
}
