import { describeTotals, type FormColumn, type FormResults } from '../../../../../src/query/form.ts';
import { sumOf } from '../../../../../src/query/numbers.ts';
import { readValue, type Value } from '../../../../../src/query/values.ts';
import { t } from '../../site/shared/site.ts';

export interface Result {
  readonly element: HTMLElement;
  /** For each column. Only a query with a form has them. */
  readonly values: readonly (readonly Value[])[];
}

export interface Group {
  readonly container: HTMLElement;
  /** The element that holds the group's label and its results, if the query has groups. */
  readonly frame: HTMLElement | undefined;
  /** In the order of the build. */
  readonly all: readonly Result[];
  shown: readonly Result[];
}

/** The output of one query, and the part of it that the reader has chosen to see. */
export class Results {
  readonly root: HTMLElement;
  readonly footer: HTMLElement;
  readonly groups: readonly Group[];
  readonly columns: readonly FormColumn[];
  /** None if the query repeats a body. */
  readonly headers: readonly HTMLTableCellElement[];

  constructor(root: HTMLElement, data: FormResults | undefined) {
    this.root = root;
    this.footer = root.querySelector(':scope > .wg-query-footer') as HTMLElement;
    this.columns = data?.columns ?? [];
    this.headers = [...root.querySelectorAll<HTMLTableCellElement>(':scope > table > thead th')];
    let next = 0;
    const resultOf = (element: HTMLElement): Result => {
      const row = data?.rows[next++] ?? [];
      const values = this.columns.map(({ type }, at) => [row[at] ?? []].flat().map((text) => readValue(text, type)));
      return { element, values };
    };
    // A body can hold queries of its own.
    const containers = [...root.querySelectorAll<HTMLElement>('[data-results]')].filter(
      (container) => !root.contains(container.parentElement?.closest('[data-results]') ?? null),
    );
    this.groups = containers.map((container) => {
      const all = [...container.querySelectorAll<HTMLElement>(':scope > :not(.wg-query-group)')].map(resultOf);
      const frame = root.dataset.groupedBy === undefined ? null : container.closest<HTMLElement>('[data-group]');
      return { container, frame: frame ?? undefined, all, shown: all };
    });
  }

  show(isWanted: (result: Result) => boolean, order: (a: Result, b: Result) => number): void {
    for (const group of this.groups) {
      const { container, frame, all } = group;
      group.shown = all.filter(isWanted).sort(order);
      for (const { element } of all) element.hidden = true;
      for (const { element } of group.shown) {
        element.hidden = false;
        container.append(element);
      }
      if (!frame) continue;
      frame.hidden = group.shown.length === 0;
      this.#writeTotals(frame, [group]);
    }
    this.#writeTotals(this.footer, this.groups);
  }

  #writeTotals(holder: HTMLElement, groups: readonly Group[]): void {
    const shown = groups.flatMap((group) => group.shown);
    const numbersIn = (column: number): Value[] =>
      shown.flatMap(({ values }) => values[column]?.[0] ?? []).filter(({ scale }) => scale === 'number');
    const sums = this.columns.flatMap(({ name, isSummed }, at) =>
      isSummed ? [{ name, sum: sumOf(numbersIn(at)) }] : [],
    );
    const outOf = groups.reduce((count, { all }) => count + all.length, 0);
    holder.querySelector('.wg-query-totals')?.replaceChildren(describeTotals(t, { count: shown.length, outOf }, sums));
  }
}
