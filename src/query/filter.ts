import { normalForm } from '../markup/names.ts';
import { matchesGlob } from '../support/glob.ts';
import { didYouMean } from '../support/suggest.ts';
import type { Comparison, Condition, Literal } from './conditions.ts';
import { dayAround, readDate } from './dates.ts';
import { ambiguity, describeType } from './model.ts';
import { BadQuery, type Phrase } from './phrase.ts';
import type { Column, Entity, Table } from './table.ts';
import { compareWith, folded, readWanted, textValue, type Value, type Wanted } from './values.ts';

/** Whether the entity at a place in the table is selected. */
export type Filter = (at: number) => boolean;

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

/** Throws BadQuery if a value does not fit its property. */
export function filterFor(condition: Condition, context: FilterContext): Filter {
  switch (condition.test) {
    case 'and':
    case 'or': {
      const parts = condition.parts.map((part) => filterFor(part, context));
      return parts.reduce((a, b) => (condition.test === 'and' ? (at) => a(at) && b(at) : (at) => a(at) || b(at)));
    }
    case 'not': {
      const part = filterFor(condition.part, context);
      return (at) => !part(at);
    }
    case 'empty': {
      const { field } = context.column(condition.property);
      return (at) => field(at).values.length === 0;
    }
    case 'tagged': {
      const tag = normalForm(condition.value.text);
      return (at) => (context.table.entities[at] as Entity).page.tags.some((name) => normalForm(name) === tag);
    }
    case 'links to':
      return linksTo(condition.value.text, context.table);
    default: {
      const isOrdered = condition.test in HOLDS;
      const column = isOrdered ? context.orderedColumn(condition.property) : context.column(condition.property);
      const holds = valueTest(condition.test, condition.value, column, context);
      return (at) => column.field(at).values.some(holds);
    }
  }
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
  const [wanted, holds] = [wantedFor(literal, column, context), HOLDS[test]];
  return (value) => holds(compareWith(value, wanted));
}

function wantedFor(literal: Literal, { name, type }: Column, context: FilterContext): Wanted {
  const { text, isQuoted } = literal;
  const takesDates = type === 'any' || type === 'date';
  if (takesDates && !isQuoted && text.toLowerCase() === 'today') {
    const now = context.now();
    if (now !== null) return { text: textValue(text), period: dayAround(now) };
    throw new BadQuery(literal, 'No page has a known date, so "today" is unknown. Set SOURCE_DATE_EPOCH.');
  }
  if (takesDates && readDate(text) === 'ambiguous') throw new BadQuery(literal, ambiguity(text));
  const wanted = readWanted(text, type);
  if (type === 'any' || type === 'page') {
    const page = context.table.pages.resolve(text);
    return page ? { ...wanted, page: normalForm(page.name) } : wanted;
  }
  if (type === 'text' || wanted.amount || wanted.period || wanted.place !== undefined) return wanted;
  const hint = typeof type === 'string' ? '' : didYouMean(text, type);
  throw new BadQuery(literal, `Expected "${name}" to be ${describeType(type)}, but found "${text}".${hint}`);
}

/** A page links to all that its text does. A row or an annotated link has only the links in itself. */
function linksTo(name: string, table: Table): Filter {
  const { pages, entities, model } = table;
  const page = pages.resolve(name)?.name;
  const key = normalForm(name);
  const leadsThere = (target: string): boolean =>
    page === undefined ? normalForm(target) === key : pages.resolve(target)?.name === page;
  const isLinkThere = (part: string | { target: string }): boolean =>
    typeof part !== 'string' && (leadsThere(part.target) || leadsThere(part.target.split('#', 1)[0] as string));
  const pageColumns = (model?.properties ?? []).flatMap(
    ({ name, type }) => (type === 'page' && table.column(name)) || [],
  );

  return (at) => {
    const { written, page: host } = entities[at] as Entity;
    if (written.form === 'page') {
      const links = pages.links(host.name);
      if (page === undefined ? links.missing.some(leadsThere) : links.pages.includes(page)) return true;
    }
    if (written.form === 'link' && leadsThere(written.kind)) return true;
    return (
      written.properties.some(([, value]) => typeof value !== 'string' && value.some(isLinkThere)) ||
      pageColumns.some(({ field }) => field(at).values.some(({ text }) => leadsThere(text)))
    );
  };
}
