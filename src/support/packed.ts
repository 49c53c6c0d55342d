declare const content: unique symbol;

/** Data kept as JSON until it is needed. One string costs far less to send, save and collect than many small objects. */
export type Packed<Value> = string & { readonly [content]: Value };

export function pack<Value>(value: Value): Packed<Value> {
  return JSON.stringify(value) as Packed<Value>;
}

export function unpack<Value>(packed: Packed<Value>): Value {
  return JSON.parse(packed) as Value;
}
