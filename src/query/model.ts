import { normalForm } from '../markup/names.ts';
import type { PluginCall } from '../markup/tree.ts';
import { didYouMean } from '../support/suggest.ts';
import { QUERY_LIMITS } from './limits.ts';
import type { PropertyType } from './values.ts';

export interface ModelProperty {
  readonly name: string;
  readonly type: PropertyType;
  readonly required: boolean;
}

/** What `[{Model}]` declares. */
export interface Model {
  readonly kind: string;
  readonly line: number;
  readonly properties: readonly ModelProperty[];
}

export interface LineMistake {
  readonly line: number;
  readonly message: string;
}

const TYPES = ['text', 'number', 'date', 'page'] as const;
const EXAMPLE = '"Opened: required date"';

/** Reads a call whose body has lines such as `Status: required one of open, fixed`. Bad lines are left out. */
export function readModel(call: PluginCall): { model: Model | undefined; mistakes: LineMistake[] } {
  const { args, words, line = 1 } = call;
  const named = [...args].find(([name]) => name.toLowerCase() === 'kind')?.[1];
  const kind = (named ?? words[0] ?? '').trim();
  if (kind === '' || args.size + words.length > 1) {
    const message = `Expected [{Model kind=Name, then an empty line, then one line for each property, such as ${EXAMPLE}.`;
    return { model: undefined, mistakes: [{ line, message }] };
  }
  const properties = new Map<string, ModelProperty>();
  const mistakes: LineMistake[] = [];
  for (const [at, text] of call.body.split('\n').entries()) {
    if (text.trim() === '') continue;
    const read = readProperty(text, properties);
    if (typeof read === 'string') mistakes.push({ line: call.bodyLine + at, message: read });
    else properties.set(normalForm(read.name), read);
  }
  return { model: { kind, line, properties: [...properties.values()] }, mistakes };
}

/** The property, or what is wrong with the line. */
function readProperty(line: string, earlier: ReadonlyMap<string, ModelProperty>): ModelProperty | string {
  const colon = line.indexOf(':');
  const name = line.slice(0, Math.max(colon, 0)).trim().replace(/^;\s*/, '');
  if (name === '') return `Expected a property, a colon and a type, such as ${EXAMPLE}.`;
  if (earlier.has(normalForm(name))) return `"${name}" is declared twice. Remove one of the lines.`;
  if (earlier.size >= QUERY_LIMITS.properties) return `A model has at most ${QUERY_LIMITS.properties} properties.`;

  const declared = line.slice(colon + 1).trim();
  const written = declared.replace(/^required\b[\s,]*|\(required\)$|\brequired$/i, '');
  const required = written !== declared;
  const list = /^one of\b:?(.*)/i.exec(written)?.[1];
  if (list !== undefined) {
    const choices = list.split(',').flatMap((choice) => choice.trim() || []);
    const areDistinct = choices.length > 0 && new Set(choices.map(normalForm)).size === choices.length;
    return areDistinct ? { name, type: choices, required } : 'Expected different values after "one of", with commas.';
  }
  const word = written.replace(/[\s,]/g, '').toLowerCase() || 'text';
  const type = TYPES.find((known) => known === word);
  if (type) return { name, type, required };
  return `Expected text, number, date, page or "one of a, b, c" for "${name}", but found "${written.trim()}".${didYouMean(word, TYPES)}`;
}

/** Completes "Expected it to be …". */
export function describeType(type: PropertyType): string {
  if (typeof type !== 'string') return `one of ${type.slice(0, 30).join(', ')}${type.length > 30 ? ', …' : ''}`;
  if (type === 'number') return 'a number, such as 12 or 2.5';
  if (type === 'date') return 'a date, such as 12 May 2007 or 2007-05-12';
  return type === 'page' ? 'the name of a page' : 'text';
}

export function ambiguity(date: string): string {
  return `The date "${date}" can be read in more than one way. Name the month and write the year in full, as in 12 May 2007, or write 2007-05-12.`;
}
