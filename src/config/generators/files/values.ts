// A settings file can hold anything, so each value is asked for as the type that is wanted.

/** Stands for a value that only running the generator would give. */
export const CODE = Symbol('code');
/** A mapping has this key if code may add others to it. */
export const UNKNOWN_KEYS = '...';

export type Mapping = Readonly<Record<string, unknown>>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const mappingOf = (value: unknown): Mapping => (isMapping(value) ? value : {});

export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() !== '' ? value.trim() : undefined;
}

export const textsOf = (value: unknown): string[] => [value].flat(2).flatMap((item) => textOf(item) ?? []);

/** YAML is read without types, so its booleans are texts. */
export const isTrue = (value: unknown): boolean => /^(?:true|yes|on)$/i.test(String(value));
export const isFalse = (value: unknown): boolean => /^(?:false|no|off)$/i.test(String(value));

/** The patterns in the value of `key`, which may be one, a list, or several lists. */
export function patternsOf(value: unknown, key: string): { patterns: string[]; unreadableKey: string | undefined } {
  const isReadable = [value].flat(2).every((item) => typeof item === 'string' || item === undefined || item === null);
  return { patterns: textsOf(value), unreadableKey: isReadable ? undefined : key };
}

/** The entries of a mapping whose values are texts. */
export function textEntriesOf(value: unknown): [key: string, text: string][] {
  return Object.entries(mappingOf(value)).flatMap(([key, text]) => (typeof text === 'string' ? [[key, text]] : []));
}
