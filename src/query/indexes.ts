// Each index is made when a query first needs it, and goes with its table.
import { normalForm } from '../markup/names.ts';
import { append } from '../support/collections.ts';
import type { Column, Entity, Field, Table } from './table.ts';

type PlacesByKey = ReadonlyMap<string, readonly number[]>;

export interface SharedField {
  readonly field: Field;
  readonly places: readonly number[];
}

const byField = new WeakMap<Column, readonly SharedField[]>();
const byTag = new WeakMap<Table, PlacesByKey>();
const byPage = new WeakMap<Table, PlacesByKey>();
/** The links that the wiki's backlinks lack: those in values, and those to missing pages. */
const byLink = new WeakMap<Table, PlacesByKey>();

/** Entities with the same text share a field, so a condition is tested once for all of them. */
export function distinctFields({ entities }: Table, column: Column): readonly SharedField[] {
  return kept(byField, column, () => {
    const places = new Map<Field, number[]>();
    for (let at = 0; at < entities.length; at++) append(places, column.field(at), at);
    return Array.from(places, ([field, places]) => ({ field, places }));
  });
}

export function placesTagged(table: Table, tag: string): readonly number[] {
  const index = kept(byTag, table, () => indexBy(table, ({ page }) => page.tags.map(normalForm)));
  return index.get(normalForm(tag)) ?? [];
}

/** A page links to all that its text does. A row or an annotated link has only the links in itself. */
export function placesLinkingTo(table: Table, name: string): readonly number[] {
  const { pages, model } = table;
  // No page's name starts with a line end.
  const keyOf = (target: string): string =>
    (pages.resolve(target) ?? pages.resolve(target.split('#', 1)[0] as string))?.name ?? `\n${normalForm(target)}`;
  const pageColumns = (model?.properties ?? []).flatMap(
    ({ name, type }) => (type === 'page' && table.column(name)) || [],
  );
  const keysOf = ({ page, written }: Entity, at: number): string[] => {
    const links = written.form === 'page' ? pages.links(page.name) : undefined;
    const targets = [...(links?.missing ?? []), ...(written.form === 'link' ? [written.kind] : [])];
    for (const [, value] of written.properties) {
      if (typeof value !== 'string') for (const part of value) if (typeof part !== 'string') targets.push(part.target);
    }
    for (const { field } of pageColumns) for (const { text } of field(at).values) targets.push(text);
    return targets.map(keyOf);
  };
  const key = keyOf(name);
  const pageEntities = kept(byPage, table, () =>
    indexBy(table, ({ page, written }) => (written.form === 'page' ? [page.name] : [])),
  );
  return [
    ...pages.backlinks(key).flatMap((referrer) => pageEntities.get(referrer) ?? []),
    ...(kept(byLink, table, () => indexBy(table, keysOf)).get(key) ?? []),
  ];
}

function indexBy({ entities }: Table, keysOf: (entity: Entity, at: number) => readonly string[]): PlacesByKey {
  const index = new Map<string, number[]>();
  for (const [at, entity] of entities.entries()) for (const key of keysOf(entity, at)) append(index, key, at);
  return index;
}

function kept<Owner extends object, Index>(indexes: WeakMap<Owner, Index>, owner: Owner, make: () => Index): Index {
  if (!indexes.has(owner)) indexes.set(owner, make());
  return indexes.get(owner) as Index;
}
