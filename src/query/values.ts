// Shared with the browser, so that a reader's form filters and sorts as the build does.
import { normalForm } from '../markup/names.ts';
import { compareText, withoutAccents } from '../support/collections.ts';
import { type Period, readDate } from './dates.ts';
import { type Amount, readAmount } from './numbers.ts';

/** What a model says of a property. Without a model it is `any`, and each value is whatever it looks like. */
export type PropertyType = 'any' | 'text' | 'number' | 'date' | 'page' | readonly string[];

/** One typed value. What does not fit its property's type is text. */
export interface Value extends Amount {
  readonly scale: 'number' | 'date' | 'choice' | 'text';
  readonly text: string;
  /** The same for all spellings of the value. */
  readonly key: string;
  /** Orders text. Other values are ordered by `number`: the amount, the date's start, or the index in the model's list. */
  readonly order: string;
}

/** The right-hand side of a comparison, in each way that it can be read. */
export interface Operand {
  readonly text: Value;
  readonly amount?: Amount | undefined;
  readonly period?: Period | undefined;
  /** Its index in the model's list of values. */
  readonly choice?: number | undefined;
  /** The key of the page that it names. */
  readonly page?: string | undefined;
}

const SCALES = { number: 0, date: 1, choice: 2, text: 3 };

export function readValue(text: string, type: PropertyType): Value {
  const amount = amountIn(text, type);
  if (amount) return { scale: 'number', text, key: `${amount.number} ${amount.unit}`, order: '', ...amount };
  const period = periodIn(text, type);
  if (period) return dateValue(text, period);
  const choice = choiceIn(text, type);
  if (choice === undefined) return textValue(text);
  return { scale: 'choice', text: type[choice] as string, key: normalForm(text), order: '', number: choice, unit: '' };
}

export function textValue(text: string): Value {
  return new TextValue(text);
}

/** Most text is never compared, so its key and its order are made on first use. */
class TextValue implements Value {
  readonly scale = 'text';
  readonly number = 0;
  readonly unit = '';
  readonly text: string;
  #key: string | undefined;
  #order: string | undefined;

  constructor(text: string) {
    this.text = text;
  }

  get key(): string {
    this.#key ??= normalForm(this.text);
    return this.#key;
  }

  get order(): string {
    // Padded digits put "Bug 9" before "Bug 10".
    this.#order ??= folded(this.text).replace(/\d+/g, (digits) => digits.padStart(12, '0'));
    return this.#order;
  }
}

export function dateValue(text: string, { start, end }: Period, moment = start): Value {
  return { scale: 'date', text, key: `${start} to ${end}`, order: '', number: moment, unit: '' };
}

export function readOperand(text: string, type: PropertyType): Operand {
  return {
    text: textValue(text),
    amount: amountIn(text, type),
    period: periodIn(text, type),
    choice: choiceIn(text, type),
  };
}

/** Below, at or above zero, or NaN if they cannot be compared. A date equals any period that it falls in. */
export function compareWith(value: Value, { text, amount, period, choice, page }: Operand): number {
  switch (value.scale) {
    case 'number':
      return amount && (!amount.unit || !value.unit || amount.unit === value.unit)
        ? value.number - amount.number
        : Number.NaN;
    case 'date':
      return period ? Number(value.number >= period.end) - Number(value.number < period.start) : Number.NaN;
    case 'choice':
      return value.number - (choice ?? Number.NaN);
    case 'text':
      if (value.key === text.key || value.key === page) return 0;
      return amount || period || choice !== undefined ? Number.NaN : compareText(value.order, text.order) || Number.NaN;
  }
}

/** In either direction, numbers and dates come before text, and what is missing comes last. */
export function sortOrder(a: Value | undefined, b: Value | undefined, descending: boolean): number {
  if (!a || !b) return Number(!a) - Number(!b);
  if (a.scale !== b.scale) return SCALES[a.scale] - SCALES[b.scale];
  return (descending ? -1 : 1) * (a.number - b.number || compareText(a.order, b.order));
}

/** Without case and accents, for looking inside text. */
export function folded(text: string): string {
  return withoutAccents(text).toLowerCase();
}

function amountIn(text: string, type: PropertyType): Amount | undefined {
  return type === 'any' || type === 'number' ? readAmount(text) : undefined;
}

function periodIn(text: string, type: PropertyType): Period | undefined {
  const period = type === 'any' || type === 'date' ? readDate(text) : undefined;
  return period === 'ambiguous' ? undefined : period;
}

const choiceIndexes = new WeakMap<readonly string[], ReadonlyMap<string, number>>();

function choiceIn(text: string, type: PropertyType): number | undefined {
  if (typeof type === 'string') return undefined;
  if (!choiceIndexes.has(type)) choiceIndexes.set(type, new Map(type.map((name, index) => [normalForm(name), index])));
  return choiceIndexes.get(type)?.get(normalForm(text));
}
