import type { PropertyType } from './values.ts';

export interface QueryLink {
  readonly label: string;
  /** A page's exact name, unless `writtenOn` is given. */
  readonly target: string;
  /** The page on which `target` was written as it stands: a URL, an attachment, a section or a missing page. */
  readonly writtenOn?: string;
}

/** Text, with any links in it. It is never markup. */
export type QueryCell = string | readonly (string | QueryLink)[];

export interface QueryColumn {
  /** As the model or the first entity spells it. */
  readonly name: string;
  readonly type: PropertyType;
  /** The arguments that named it, each with the spelling that it used. */
  readonly askedAs: { readonly [argument in 'columns' | 'form' | 'sum' | 'also']?: string };
}

export interface QueryTotals {
  readonly count: number;
  /** One for each column that `sum` names, in the order of the columns. */
  readonly sums: readonly string[];
}

export interface QueryGroup extends QueryTotals {
  readonly value: QueryCell;
  /** A cell for each column. Empty if `show` asks for totals alone. */
  readonly rows: readonly (readonly QueryCell[])[];
}

export interface QueryMistake {
  readonly argument: string;
  /** Where the mistake is in the argument's value. Null if the argument's name is the mistake. */
  readonly offset: number | null;
  readonly message: string;
}

export interface QueryResults extends QueryTotals {
  readonly columns: readonly QueryColumn[];
  /** The property that `group` names. */
  readonly groupedBy: string | null;
  /** Without `group`, there is one group with all the results. */
  readonly groups: readonly QueryGroup[];
}

/** Plain JSON that holds only what was asked for, so that it changes only when the output would. */
export interface QueryAnswer {
  /** Null if the query cannot be run because of a mistake. */
  readonly results: QueryResults | null;
  readonly mistakes: readonly QueryMistake[];
}
