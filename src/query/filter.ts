import { normalForm } from '../markup/names.ts';
import { matchesGlob } from '../support/glob.ts';
import { didYouMean } from '../support/suggest.ts';
import type { Comparison, Condition, Literal } from './conditions.ts';
import { dayAround, readDate } from './dates.ts';
import { distinctFields, positionsLinkingTo, positionsTagged } from './indexes.ts';
import { ambiguity, describeType } from './model.ts';
import { BadQuery, type Phrase } from './phrase.ts';
import type { Column, Field, Table } from './table.ts';
import { compareWith, folded, type Operand, readOperand, textValue, type Value } from './values.ts';

/** Has a 1 at the position of each selected entity. */
type Mask = Uint8Array;

export interface FilterContext {
  readonly table: Table;
  column(property: Phrase): Column;
  orderedColumn(property: Phrase): Column;
  now(): number | null;
}

const HOLDS = {
  '=': (order: number) => order === 0,
  '<': (order: number) => order < 0,
  '<=': (order: number) => order <= 0,
  '>': (order: number) => order > 0,
  '>=': (order: number) => order >= 0,
};

/** The positions of the entities that meet a condition. Throws BadQuery if a value does not fit its property. */
export function positionsWhere(condition: Condition | undefined, context: FilterContext): number[] {
  const mask = condition && maskFor(condition, context);
  const positions: number[] = [];
  for (let at = 0; at < context.table.entities.length; at++) if (!mask || mask[at]) positions.push(at);
  return positions;
}

function maskFor(condition: Condition, context: FilterContext): Mask {
  const { table } = context;
  switch (condition.test) {
    case 'and':
    case 'or': {
      // One true part decides an `or`, and one false part an `and`.
      const decisive = Number(condition.test === 'or');
      const mask = new Uint8Array(table.entities.length).fill(1 - decisive);
      for (const part of condition.parts) {
        const other = maskFor(part, context);
        for (let at = 0; at < mask.length; at++) if (other[at] === decisive) mask[at] = decisive;
      }
      return mask;
    }
    case 'not':
      return maskFor(condition.part, context).map((isSelected) => 1 - isSelected);
    case 'empty':
      return maskOfFields(table, context.column(condition.property), ({ values }) => values.length === 0);
    case 'tagged':
      return maskOf(table, positionsTagged(table, condition.value.text));
    case 'links to':
      return maskOf(table, positionsLinkingTo(table, condition.value.text));
    default: {
      const isOrdered = condition.test in HOLDS;
      const column = isOrdered ? context.orderedColumn(condition.property) : context.column(condition.property);
      const holds = valueTest(condition.test, condition.value, column, context);
      return maskOfFields(table, column, ({ values }) => values.some(holds));
    }
  }
}

function maskOf(table: Table, positions: readonly number[]): Mask {
  const mask = new Uint8Array(table.entities.length);
  for (const at of positions) mask[at] = 1;
  return mask;
}

function maskOfFields(table: Table, column: Column, holds: (field: Field) => boolean): Mask {
  const mask = new Uint8Array(table.entities.length);
  for (const { field, positions } of distinctFields(table, column))
    if (holds(field)) for (const at of positions) mask[at] = 1;
  return mask;
}

function valueTest(
  test: Comparison,
  literal: Literal,
  column: Column,
  context: FilterContext,
): (value: Value) => boolean {
  const text = folded(literal.text);
  if (test === 'contains') return (value) => folded(value.text).includes(text);
  if (test === 'matches') return (value) => matchesGlob(text, folded(value.text));
  const [operand, holds] = [operandFor(literal, column, context), HOLDS[test]];
  return (value) => holds(compareWith(value, operand));
}

function operandFor(literal: Literal, { name, type }: Column, context: FilterContext): Operand {
  const { text, isQuoted } = literal;
  const takesDates = type === 'any' || type === 'date';
  if (takesDates && !isQuoted && text.toLowerCase() === 'today') {
    const now = context.now();
    if (now !== null) return { text: textValue(text), period: dayAround(now) };
    throw new BadQuery(literal, 'No page has a known date, so "today" is unknown. Set SOURCE_DATE_EPOCH.');
  }
  if (takesDates && readDate(text) === 'ambiguous') throw new BadQuery(literal, ambiguity(text));
  const operand = readOperand(text, type);
  if (type === 'any' || type === 'page') {
    const page = context.table.pages.resolve(text);
    return page ? { ...operand, page: normalForm(page.name) } : operand;
  }
  if (type === 'text' || operand.amount || operand.period || operand.choice !== undefined) return operand;
  const hint = typeof type === 'string' ? '' : didYouMean(text, type);
  throw new BadQuery(literal, `Expected "${name}" to be ${describeType(type)}, but found "${text}".${hint}`);
}
