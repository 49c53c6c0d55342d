type SizeOf<Value> = (value: Value, key: string) => number;

/**
 * Keeps the values that were used last, up to a total size of `capacity`, and for a while as many again that were used
 * before them. The very last is kept whatever its size. By default, the length of a key stands for the size of its value.
 */
export class RecentValues<Value> {
  readonly #capacity: number;
  readonly #sizeOf: SizeOf<Value>;
  #newer = new Map<string, Value>();
  #older = new Map<string, Value>();
  /** Of `#newer`. */
  #size = 0;

  constructor(capacity: number, sizeOf: SizeOf<Value> = (_, key) => key.length) {
    this.#capacity = capacity;
    this.#sizeOf = sizeOf;
  }

  get(key: string): Value | undefined {
    const newer = this.#newer.get(key);
    if (newer !== undefined) return newer;
    const older = this.#older.get(key);
    if (older !== undefined) this.set(key, older);
    return older;
  }

  set(key: string, value: Value): void {
    const size = this.#sizeOf(value, key);
    if (this.#size + size > this.#capacity) [this.#older, this.#newer, this.#size] = [this.#newer, new Map(), 0];
    this.#newer.set(key, value);
    this.#size += size;
  }

  /** `update` is given the value that is kept under the key, if there is one, and returns the one to keep. */
  use(key: string, update: (kept: Value | undefined) => Value): Value {
    const kept = this.get(key);
    const value = update(kept);
    if (value !== kept) this.set(key, value);
    return value;
  }
}
