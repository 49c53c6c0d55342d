import { normalForm } from '../markup/names.ts';
import { remember } from '../support/collections.ts';
import { toLocalTime } from '../support/time-zone.ts';
import type { QueryCell, QueryLink } from './answer.ts';
import { itemsOf, textOf } from './cells.ts';
import { dayAround } from './dates.ts';
import type { Model } from './model.ts';
import type { DataPage, Pages } from './pages.ts';
import type { WrittenEntity, WrittenProperty, WrittenValue } from './scan.ts';
import { dateValue, type PropertyType, readValue, type Value } from './values.ts';

export interface Entity {
  readonly page: DataPage;
  readonly written: WrittenEntity;
}

/** What one entity has for one property. */
export interface Field {
  readonly cell: QueryCell;
  /** None if it is empty, and several if it is a list of pages. */
  readonly values: readonly Value[];
}

/** One property of all the entities in a table. */
export interface Column {
  readonly name: string;
  readonly type: PropertyType;
  /** By the entity's position in the table. */
  field(at: number): Field;
}

interface OwnProperty {
  readonly name: string;
  readonly type: PropertyType;
  /** By the entity's position in the table. */
  readonly written: Map<number, WrittenProperty>;
}

export const EMPTY: Field = { cell: '', values: [] };

/** The properties that every entity has. A kind's own property of the same name replaces one, except for `name`. */
export const BUILT_IN = ['name', 'kind', 'page', 'author', 'date', 'page.author', 'page.date'];

/** The entities of one kind, or all pages. A value is typed when it is first needed, and equal texts share the work. */
export class Table {
  /** Empty for the table of all pages. */
  readonly kind: string;
  readonly model: Model | undefined;
  /** By page, A to Z, and then as written. */
  readonly entities: readonly Entity[];
  /** By normal form: the model's properties, then the others as they first appear. */
  readonly own = new Map<string, OwnProperty>();
  readonly pages: Pages;
  readonly #columns = new Map<string, Column | undefined>();

  constructor(kind: string, model: Model | undefined, entities: readonly Entity[], pages: Pages) {
    this.kind = kind;
    this.model = model;
    this.entities = entities;
    this.pages = pages;
    const bySpelling = new Map<string, OwnProperty>();
    const add = (name: string, type: PropertyType): OwnProperty => {
      const property = remember(this.own, normalForm(name), () => ({ name, type, written: new Map() }));
      bySpelling.set(name, property);
      return property;
    };
    for (const { name, type } of model?.properties ?? []) add(name, type);
    entities.forEach(({ written }, at) => {
      for (const property of written.properties)
        (bySpelling.get(property.name) ?? add(property.name, 'any')).written.set(at, property);
    });
  }

  column(name: string): Column | undefined {
    const key = normalForm(name);
    return remember(this.#columns, key, () => {
      const column = this.#find(key);
      if (!column) return undefined;
      const fields = new Array<Field | undefined>(this.entities.length);
      return { ...column, field: (at) => (fields[at] ??= column.field(at)) };
    });
  }

  #find(key: string): Column | undefined {
    const own = this.own.get(key);
    if (key === 'name') return this.#nameColumn(own);
    const builtIn = this.#builtIn(key);
    if (!own) return builtIn;
    const read = this.#reader(own.type);
    // In the table of all pages, those that have no Author property of their own still get the built-in one.
    const fallback = this.kind === '' ? builtIn : undefined;
    const field = (at: number): Field => {
      const value = own.written.get(at)?.value;
      return value ? read(value, this.#entity(at).page.name) : (fallback?.field(at) ?? EMPTY);
    };
    return { name: own.name, type: own.type, field };
  }

  /** The `name` column, whose cells link to the page that holds the entity. */
  #nameColumn(own: OwnProperty | undefined): Column {
    const type = !own || own.type === 'any' || own.type === 'page' ? 'text' : own.type;
    const field = (at: number): Field => {
      const { page, written } = this.#entity(at);
      const label = textOf(own?.written.get(at)?.value || written.name);
      return { cell: [{ label, target: page.name }], values: [readValue(label, type)] };
    };
    return { name: own?.name ?? 'Name', type, field };
  }

  #builtIn(key: string): Column | undefined {
    const column = (name: string, type: PropertyType, textFor: (entity: Entity) => string): Column => {
      const read = this.#reader(type);
      return { name, type, field: (at) => read(textFor(this.#entity(at)), '') };
    };
    switch (key) {
      case 'kind':
        return column('Kind', 'text', ({ written }) => this.kind || written.kind);
      case 'author':
      case 'page.author':
        return column(key === 'author' ? 'Author' : 'Page author', 'text', ({ page }) => page.current.author ?? '');
      case 'date':
      case 'page.date':
        return {
          name: key === 'date' ? 'Date' : 'Page date',
          type: 'date',
          field: (at) => dateField(this.#entity(at).page, this.pages.timeZone),
        };
      case 'page':
        return { name: 'Page', type: 'page', field: (at) => pageField(this.#entity(at).page) };
      default:
        return undefined;
    }
  }

  #entity(at: number): Entity {
    return this.entities[at] as Entity;
  }

  /** Makes a function that turns a written value into a field. Equal texts give the same field. */
  #reader(type: PropertyType): (value: WrittenValue, page: string) => Field {
    const [fields, values] = [new Map<string, Field>(), new Map<string, Value>()];
    const fieldOf = (cell: QueryCell): Field => {
      const typed = itemsOf(cell, type).map((text) => remember(values, text, () => readValue(text, type)));
      return { cell: typeof cell === 'string' ? (typed[0]?.text ?? '') : cell, values: typed };
    };
    return (value, page) =>
      typeof value === 'string'
        ? (fields.get(value) ??
          remember(fields, value, () => fieldOf(type === 'page' ? this.#pagesNamed(value) : value)))
        : fieldOf(value.map((part) => (typeof part === 'string' ? part : this.#link(part, page))));
  }

  /** Reads a value of the type `page`, such as `Ann` or `Ann, Bob Ray`. */
  #pagesNamed(text: string): QueryCell {
    const names = this.pages.resolve(text) ? [text] : text.split(',').flatMap((name) => name.trim() || []);
    return names.flatMap((label, at) => [...(at > 0 ? [', '] : []), this.#link({ label, target: label }, '')]);
  }

  #link({ label, target }: QueryLink, writtenOn: string): QueryLink {
    // A link reads a colon or a slash as a URL or an attachment first, and a hash as a section.
    const page = writtenOn !== '' && /[:/#]/.test(target) ? undefined : this.pages.resolve(target);
    return page ? { label, target: page.name } : { label, target, writtenOn };
  }
}

function pageField({ name }: DataPage): Field {
  return { cell: [{ label: name, target: name }], values: [readValue(name, 'text')] };
}

function dateField({ current: { date } }: DataPage, timeZone: string): Field {
  if (date === null) return EMPTY;
  const local = toLocalTime(date, timeZone);
  const day = new Date(local).toISOString().slice(0, 10);
  return { cell: day, values: [dateValue(day, dayAround(local), local)] };
}
