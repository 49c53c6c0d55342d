import { lazyPackage } from '../../support/lazy.ts';
import { messageOf } from '../../support/problems.ts';
import { checkLength, type Field, FieldsError } from './fields.ts';

const toml = lazyPackage<typeof import('smol-toml')>('smol-toml');

/** Throws if the TOML cannot be read. */
export function tomlFields(written: string, firstLine: number): Field[] {
  checkLength(written);
  const lines = written.split('\n');
  // The parser tells no places, so a key has the line on which its first name first stands.
  const lineOf = (key: string): number =>
    firstLine +
    Math.max(
      lines.findIndex((line) => /^[\s["']*([^\s=.\]"']+)/.exec(line)?.[1] === key),
      0,
    );
  return Object.entries(parsed(written, lines)).flatMap(([key, value]) => flatten(key, value, lineOf(key)));
}

function parsed(written: string, lines: readonly string[]): object {
  try {
    return toml().parse(written);
  } catch (thrown) {
    if (!(thrown instanceof toml().TomlError)) throw thrown;
    const offset = lines.slice(0, thrown.line).join('\n').length;
    throw new FieldsError(messageOf(thrown).replace(/\n.*/s, ''), offset);
  }
}

function flatten(name: string, value: unknown, line: number): Field[] {
  const items = [value].flat();
  if (items.every(isScalar)) {
    const values = items.map((item) => (item instanceof Date ? item.toISOString() : String(item)));
    return [{ name, values, isList: Array.isArray(value), line }];
  }
  const entries = Array.isArray(value) ? value.map((item, at) => [at + 1, item]) : Object.entries(value as object);
  return entries.flatMap(([key, inner]) => flatten(`${name}.${key}`, inner, line));
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value instanceof Date;
}
