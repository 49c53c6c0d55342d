// What the Query plugin and its script in the browser have in common.
import type { Translate } from '../support/translate.ts';
import type { QueryResults } from './answer.ts';
import { itemsOf } from './cells.ts';
import type { PropertyType } from './values.ts';

export interface FormColumn {
  readonly name: string;
  readonly type: PropertyType;
  readonly isSummed: boolean;
}

/** A query's results as values, which the form filters and sorts. The columns that the table shows come first. */
export interface FormResults {
  readonly columns: readonly FormColumn[];
  /** The columns that the form offers, in its order. */
  readonly offered: readonly number[];
  /** In the order of the page. A cell is its one value, or a list of them. */
  readonly rows: readonly (readonly (string | readonly string[])[])[];
}

export function formResults({ columns, groups }: QueryResults, form: string): FormResults {
  return {
    columns: columns.map(({ name, type, askedAs }) => ({ name, type, isSummed: askedAs.sum !== undefined })),
    offered: form
      .split(',')
      .map((name) => columns.findIndex(({ askedAs }) => askedAs.form === name.trim()))
      .filter((column, at, all) => column >= 0 && all.indexOf(column) === at),
    rows: groups.flatMap(({ rows }) =>
      rows.map((row) =>
        columns.map(({ type }, at) => {
          const items = itemsOf(row[at] ?? '', type);
          return items.length === 1 ? (items[0] as string) : items;
        }),
      ),
    ),
  };
}

/** Such as `3 results · Hours: 12`. `outOf` is the count before a reader's filter. */
export function describeTotals(
  t: Translate,
  { count, outOf = count }: { count: number; outOf?: number },
  sums: readonly { readonly name: string; readonly sum: string }[],
): string {
  const whole = count === 1 ? t('1 result') : t('{0} results', count);
  const counted = count === outOf ? whole : t('{0} of {1}', count, outOf);
  return [counted, ...sums.map(({ name, sum }) => `${name}: ${sum}`)].join(' · ');
}
