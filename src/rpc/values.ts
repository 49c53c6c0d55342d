/** What XML-RPC can carry. A struct is a Map, as its keys are the other side's to choose. */
export type Value = string | number | boolean | null | Date | Uint8Array | readonly Value[] | Struct;
export type Struct = ReadonlyMap<string, Value>;

export interface Call {
  readonly method: string;
  readonly parameters: readonly Value[];
}

/** JSPWiki's own codes, and the customary ones for a call that cannot be understood. */
export const FAULTS = {
  noSuchPage: 1,
  noPermission: 2,
  malformed: -32700,
  invalidRequest: -32600,
  noSuchMethod: -32601,
  wrongParameters: -32602,
  internal: -32603,
} as const;

/** The answer to a call that failed. */
export class Fault extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

/** The bytes are not an XML-RPC message, or not the expected one. */
export class Malformed extends Error {}

/** Leaves out the members that are undefined. */
export function struct(members: Readonly<Record<string, Value | undefined>>): Struct {
  return new Map(Object.entries(members).filter((member): member is [string, Value] => member[1] !== undefined));
}
