declare const content: unique symbol;

/**
 * Data kept as JSON until it is needed, for the parts of a record that most builds never look at. One string costs far
 * less than many small objects to send between threads, to keep in the cache, and for the garbage collector to walk.
 * docs/internals/performance.md gives what this saves.
 */
export type Packed<Value> = string & { readonly [content]: Value };

export function pack<Value>(value: Value): Packed<Value> {
  return JSON.stringify(value) as Packed<Value>;
}

export function unpack<Value>(packed: Packed<Value>): Value {
  return JSON.parse(packed) as Value;
}
