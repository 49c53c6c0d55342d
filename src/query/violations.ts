import { normalForm } from '../markup/names.ts';
import { remember } from '../support/collections.ts';
import { type Problem, warning } from '../support/problems.ts';
import { didYouMean, nearMatches } from '../support/suggest.ts';
import { textOf } from './cells.ts';
import { readDate } from './dates.ts';
import { ambiguity, describeType, type ModelProperty } from './model.ts';
import type { WrittenValue } from './scan.ts';
import type { Column, Entity, Field, Table } from './table.ts';

/** Where the entities of a kind break its model, or have a date that could mean two days. */
export function violationsIn(table: Table): Problem[] {
  const problems: Problem[] = [];
  const report = (code: string, at: number, line: number, message: string): void => {
    const { page, written } = table.entities[at] as Entity;
    problems.push(warning(code, page.file, `${table.kind} "${written.name.slice(0, 80)}": ${message}`, line));
  };
  const declared = table.model?.properties ?? [];
  const ambiguous = new Map<string, boolean>();
  const isAmbiguous = (value: WrittenValue): boolean =>
    remember(ambiguous, textOf(value), () => readDate(textOf(value)) === 'ambiguous');
  const has = (name: string, at: number): boolean => Boolean(table.own.get(normalForm(name))?.written.get(at)?.value);

  for (const { name, type, written } of table.own.values()) {
    if (type === 'text') continue;
    // A property that the model lacks is allowed, unless it looks like a misspelling of one that the entity lacks.
    const [meant] =
      type === 'any'
        ? nearMatches(
            name,
            declared.map((property) => property.name),
          )
        : [];
    const column = type === 'any' ? undefined : (table.column(name) as Column);
    for (const [at, { value, line }] of written) {
      if (value === '') continue;
      if (meant !== undefined && !has(meant, at))
        report('model-violation', at, line, `The model has no "${name}". Did you mean "${meant}"?`);
      const typeError = column && typeErrorOf(value, column.field(at), column, table);
      if (column && !typeError) continue;
      if ((type === 'any' || type === 'date') && isAmbiguous(value))
        report('ambiguous-date', at, line, ambiguity(textOf(value)));
      else if (typeError) report('model-violation', at, line, typeError);
    }
  }
  for (const { name, type } of declared.filter(mustBeWritten)) {
    const { written } = table.own.get(normalForm(name)) ?? {};
    table.entities.forEach((entity, at) => {
      const { value, line = entity.written.line } = written?.get(at) ?? {};
      if (!value) report('model-violation', at, line, `"${name}" is required. Add it, as ${describeType(type)}.`);
    });
  }
  return problems;
}

/** `name` is never missing, because every entity has one. */
function mustBeWritten({ name, required }: ModelProperty): boolean {
  return required && normalForm(name) !== 'name';
}

function typeErrorOf(value: WrittenValue, { values }: Field, { name, type }: Column, table: Table): string | undefined {
  // A link that leads nowhere is reported as a dead link.
  const wrong =
    type === 'page'
      ? typeof value === 'string' && values.find(({ text }) => !table.pages.resolve(text))
      : type !== 'text' && values.find(({ scale }) => scale === 'text');
  if (!wrong) return undefined;
  const hint = typeof type === 'string' ? '' : didYouMean(wrong.text, type);
  return `Expected "${name}" to be ${describeType(type)}, but found "${wrong.text.slice(0, 80)}".${hint}`;
}
