import { remember } from '../../support/collections.ts';

const CHUNK = 64;

type Chunk<Value> = readonly (Value | undefined)[];

/**
 * A value for each path, which never changes. An edited snapshot shares all untouched chunks with its original, so
 * that every commit can have one, and two of them can be compared without looking at most files.
 */
export class Snapshot<Value extends { readonly path: string }> {
  /** The place of each path, in all snapshots that stem from one empty one. */
  readonly #places: Map<string, number>;
  readonly #chunks: readonly (Chunk<Value> | undefined)[];

  constructor(places = new Map<string, number>(), chunks: readonly (Chunk<Value> | undefined)[] = []) {
    this.#places = places;
    this.#chunks = chunks;
  }

  get(path: string): Value | undefined {
    const place = this.#places.get(path);
    return place === undefined ? undefined : this.#chunks[Math.floor(place / CHUNK)]?.[place % CHUNK];
  }

  values(): Value[] {
    return this.#chunks.flat().filter((value) => value !== undefined);
  }

  /** Undefined removes a path's value. */
  with(edits: ReadonlyMap<string, Value | undefined>): Snapshot<Value> {
    if (edits.size === 0) return this;
    const chunks = [...this.#chunks];
    const copies = new Map<number, (Value | undefined)[]>();
    for (const [path, value] of edits) {
      const place = remember(this.#places, path, () => this.#places.size);
      const at = Math.floor(place / CHUNK);
      const copy = remember(copies, at, () => [...(chunks[at] ?? [])]);
      copy[place % CHUNK] = value;
      chunks[at] = copy;
    }
    return new Snapshot(this.#places, chunks);
  }

  /** The values of this snapshot that the other does not have. */
  without(other: Snapshot<Value>): Value[] {
    return this.#chunks.flatMap((chunk = [], at) => {
      const others = other.#chunks[at];
      return chunk === others ? [] : chunk.flatMap((value, place) => (value && value !== others?.[place] ? value : []));
    });
  }
}
