import { append, remember } from '../support/collections.ts';
import { didYouMean } from '../support/suggest.ts';
import { toLocalTime } from '../support/time-zone.ts';
import type { QueryAnswer, QueryColumn, QueryGroup, QueryMistake, QueryTotals } from './answer.ts';
import { textOf } from './cells.ts';
import { readDate } from './dates.ts';
import { type FilterContext, positionsWhere } from './filter.ts';
import { distinctFields } from './indexes.ts';
import { QUERY_LIMITS } from './limits.ts';
import { ambiguity } from './model.ts';
import { sumOf, unitsOf } from './numbers.ts';
import { BadQuery, mistakeAt, type Phrase } from './phrase.ts';
import type { Ordering, Selection } from './selection.ts';
import { BUILT_IN, type Column, EMPTY, type Entity, type Table } from './table.ts';
import { sortOrder, type Value } from './values.ts';

/** Entities, by their positions in the table. */
type Positions = readonly number[];

/** Runs one query against one table: filters, sorts, groups, and picks the columns. */
export class Evaluation implements FilterContext {
  readonly table: Table;
  /** Whether the answer can change with any page's date. */
  usesToday = false;
  readonly #selection: Selection;
  readonly #mistakes: QueryMistake[] = [];
  readonly #columns = new Map<Column, QueryColumn['askedAs']>();
  readonly #unknown = new Map<string, Column>();

  constructor(selection: Selection, table: Table) {
    this.#selection = selection;
    this.table = table;
  }

  /** Throws BadQuery. */
  answer(): QueryAnswer {
    const { where, sort, max, group, show } = this.#selection;
    const found = this.#sorted(positionsWhere(where, this), sort).slice(0, max);
    this.#chooseColumns(found);
    const columns = [...this.#columns.keys()];
    const summed = columns.filter((column) => this.#columns.get(column)?.sum !== undefined);
    // A count that is not shown is left out of the answer, so that a change in it rebuilds no page.
    const totals = (positions: Positions): QueryTotals => ({
      count: show === 'sum' ? 0 : positions.length,
      sums: summed.map((column) => sumOf(numbersIn(column, positions))),
    });
    const grouping = group && this.column(group.property);
    const groups = (group ? this.#grouped(found, group) : [found]).map(
      (positions): QueryGroup => ({
        value: grouping?.field(positions[0] as number).cell ?? '',
        ...totals(positions),
        rows: show === 'results' ? positions.map((at) => columns.map(({ field }) => field(at).cell)) : [],
      }),
    );
    const results = {
      columns: Array.from(this.#columns, ([{ name, type }, askedAs]) => ({ name, type, askedAs })),
      groupedBy: grouping?.name ?? null,
      groups,
      ...totals(found),
    };
    return { results, mistakes: this.#mistakes };
  }

  /** A property that no entity has yet is reported, and is empty. */
  column(property: Phrase): Column {
    const { table } = this;
    return (
      table.column(property.text) ??
      remember(this.#unknown, property.text, () => {
        if (table.model || table.entities.length > 0) {
          const hint = didYouMean(property.text, [...Array.from(table.own.values(), ({ name }) => name), ...BUILT_IN]);
          const message = `Expected a property, but no ${table.kind || 'page'} has "${property.text}".`;
          this.#mistakes.push(mistakeAt(property, message + (hint || ' Correct it, or declare it in a Model.')));
        }
        return { name: property.text, type: 'any', field: () => EMPTY };
      })
    );
  }

  /** For a property that is sorted or compared. It reports ambiguous dates on plain pages, which no model checks. */
  orderedColumn(property: Phrase): Column {
    const column = this.column(property);
    if (this.table.kind !== '' || column.type !== 'any') return column;
    const isAmbiguous = ({ scale, text }: Value): boolean => scale === 'text' && readDate(text) === 'ambiguous';
    const found = distinctFields(this.table, column).find(({ field }) => field.values.some(isAmbiguous));
    if (found) {
      const { page } = this.table.entities[found.positions[0] as number] as Entity;
      this.#mistakes.push(mistakeAt(property, `On "${page.name}": ${ambiguity(textOf(found.field.cell))}`));
    }
    return column;
  }

  now(): number | null {
    this.usesToday = true;
    const now = this.table.pages.now();
    return now === null ? null : toLocalTime(now, this.table.pages.timeZone);
  }

  #sorted(positions: Positions, orderings: readonly Ordering[]): Positions {
    if (orderings.length === 0) return positions;
    const keys = orderings.map(({ property, descending }) => {
      const { field } = this.orderedColumn(property);
      return { descending, values: positions.map((at) => field(at).values[0]) };
    });
    const order = [...positions.keys()].sort((a, b) => {
      for (const { values, descending } of keys) {
        const difference = values[a] === values[b] ? 0 : sortOrder(values[a], values[b], descending);
        if (difference !== 0) return difference;
      }
      return 0;
    });
    return order.map((index) => positions[index] as number);
  }

  #grouped(positions: Positions, { property, descending }: Ordering): Positions[] {
    const { field } = this.column(property);
    const groups = new Map<string, number[]>();
    for (const at of positions) {
      const { values } = field(at);
      append(groups, values.length === 1 ? (values[0] as Value).key : values.map(({ key }) => key).join('\n'), at);
    }
    const valueFor = (group: Positions): Value | undefined => field(group[0] as number).values[0];
    return [...groups.values()].sort((a, b) => sortOrder(valueFor(a), valueFor(b), descending));
  }

  #chooseColumns(found: Positions): void {
    const { columns, form, sum, also, show } = this.#selection;
    const ask = (argument: keyof QueryColumn['askedAs'], column: Column, spelling: string): void => {
      this.#columns.set(column, { [argument]: spelling, ...this.#columns.get(column) });
    };
    if (show === 'results') {
      for (const name of columns ? [] : this.#defaultColumns(found))
        ask('columns', this.table.column(name) as Column, name);
      for (const property of columns ?? []) ask('columns', this.column(property), property.text);
      for (const property of form) ask('form', this.column(property), property.text);
      for (const { text } of also) {
        const column = this.table.column(text);
        if (column) ask('also', column, text);
      }
    }
    for (const property of sum) ask('sum', this.#summable(property, found), property.text);
  }

  /** The columns of a query that names none: the name, and each property that some result has a further value for. */
  #defaultColumns(found: Positions): string[] {
    const { table } = this;
    if (table.kind === '') return ['name', 'author', 'date'];
    const { group } = this.#selection;
    const [names, grouping] = [table.column('name') as Column, group && this.column(group.property)];
    const isFound = new Set(found);
    const chosen = ['name'];
    for (const { name, written } of table.own.values()) {
      if (chosen.length >= QUERY_LIMITS.defaultColumns) break;
      if (table.model?.properties.every((declared) => declared.name !== name) && table.model.properties.length > 0)
        break;
      for (const [at, { value }] of written) {
        if (!isFound.has(at) || value === '' || textOf(value) === textOf(names.field(at).cell)) continue;
        if (table.column(name) !== grouping) chosen.push(name);
        break;
      }
    }
    return chosen;
  }

  #summable(property: Phrase, found: Positions): Column {
    const column = this.column(property);
    const { name, type, field } = column;
    if (type !== 'any' && type !== 'number')
      throw new BadQuery(property, `Expected numbers to add up, but "${name}" holds none.`);
    const [unit, other] = unitsOf(numbersIn(column, found));
    if (other !== undefined)
      this.#mistakes.push(
        mistakeAt(property, `The sum mixes "${unit}" and "${other}". Give every "${name}" in one unit.`),
      );
    // With a model, a value that is no number has been reported as a violation already.
    const notNumber = type === 'any' && found.flatMap((at) => field(at).values).find(({ scale }) => scale !== 'number');
    if (notNumber)
      this.#mistakes.push(mistakeAt(property, `Expected numbers to add up, so "${notNumber.text}" is left out.`));
    return column;
  }
}

function numbersIn({ field }: Column, positions: Positions): Value[] {
  return positions.map((at) => field(at).values[0]).filter((value): value is Value => value?.scale === 'number');
}
