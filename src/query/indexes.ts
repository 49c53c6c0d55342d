// Indexes of a table's entities. Each is made when a query first needs it, and is dropped with its table.
import { normalForm } from '../markup/names.ts';
import { append, remember } from '../support/collections.ts';
import type { Column, Entity, Field, Table } from './table.ts';

type PositionsByKey = ReadonlyMap<string, readonly number[]>;

export interface SharedField {
  readonly field: Field;
  readonly positions: readonly number[];
}

const byField = new WeakMap<Column, readonly SharedField[]>();
const byTag = new WeakMap<Table, PositionsByKey>();
const byPage = new WeakMap<Table, PositionsByKey>();
/** The links that the wiki's backlinks lack: those in values, and those to missing pages. */
const byLink = new WeakMap<Table, PositionsByKey>();

/** Entities with the same text share a field, so a condition is tested once for all of them. */
export function distinctFields({ entities }: Table, column: Column): readonly SharedField[] {
  return remember(byField, column, () => {
    const positions = new Map<Field, number[]>();
    for (let at = 0; at < entities.length; at++) append(positions, column.field(at), at);
    return Array.from(positions, ([field, positions]) => ({ field, positions }));
  });
}

export function positionsTagged(table: Table, tag: string): readonly number[] {
  const index = remember(byTag, table, () => indexBy(table, ({ page }) => page.tags.map(normalForm)));
  return index.get(normalForm(tag)) ?? [];
}

/** The entities that link to a page. For a page, all the links in its text count; for a row or a link, only its own. */
export function positionsLinkingTo(table: Table, name: string): readonly number[] {
  const { pages, model } = table;
  // A missing page's key starts with a line end, so that it equals no page's name.
  const keyOf = (target: string): string =>
    (pages.resolve(target) ?? pages.resolve(target.split('#', 1)[0] as string))?.name ?? `\n${normalForm(target)}`;
  const pageColumns = (model?.properties ?? []).flatMap(
    ({ name, type }) => (type === 'page' && table.column(name)) || [],
  );
  const keysOf = ({ page, written }: Entity, at: number): string[] => {
    const links = written.form === 'page' ? pages.links(page.name) : undefined;
    const targets = [...(links?.missing ?? []), ...(written.form === 'link' ? [written.kind] : [])];
    for (const { value } of written.properties) {
      if (typeof value !== 'string') for (const part of value) if (typeof part !== 'string') targets.push(part.target);
    }
    for (const { field } of pageColumns) for (const { text } of field(at).values) targets.push(text);
    return targets.map(keyOf);
  };
  const key = keyOf(name);
  const pageEntities = remember(byPage, table, () =>
    indexBy(table, ({ page, written }) => (written.form === 'page' ? [page.name] : [])),
  );
  return [
    ...pages.backlinks(key).flatMap((referrer) => pageEntities.get(referrer) ?? []),
    ...(remember(byLink, table, () => indexBy(table, keysOf)).get(key) ?? []),
  ];
}

function indexBy({ entities }: Table, keysOf: (entity: Entity, at: number) => readonly string[]): PositionsByKey {
  const index = new Map<string, number[]>();
  for (const [at, entity] of entities.entries()) for (const key of keysOf(entity, at)) append(index, key, at);
  return index;
}
