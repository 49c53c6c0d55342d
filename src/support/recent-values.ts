/** Keeps the values that were used last, up to a total size. The very last is kept whatever its size. */
export class RecentValues<Value> {
  /** The latest last. */
  readonly #values = new Map<string, Value>();
  readonly #capacity: number;
  readonly #sizeOf: (value: Value) => number;
  #size = 0;

  constructor(capacity: number, sizeOf: (value: Value) => number) {
    this.#capacity = capacity;
    this.#sizeOf = sizeOf;
  }

  /** `update` is given the value that is kept under the key, if there is one, and returns the one to keep. */
  use(key: string, update: (kept: Value | undefined) => Value): Value {
    const value = update(this.#values.get(key));
    this.#drop(key);
    for (const oldest of this.#values.keys()) {
      if (this.#size <= this.#capacity) break;
      this.#drop(oldest);
    }
    this.#values.set(key, value);
    this.#size += this.#sizeOf(value);
    return value;
  }

  #drop(key: string): void {
    const value = this.#values.get(key);
    if (value !== undefined) this.#size -= this.#sizeOf(value);
    this.#values.delete(key);
  }
}
