import { normalForm } from '../../../../../src/markup/names.ts';
import { sortOrder } from '../../../../../src/query/values.ts';
import { t } from '../../site/shared/site.ts';
import { generate } from '../../styles/parts/dom.ts';
import type { Result, Results } from './results.ts';

/** The reader's order: a list in the form, which a table's headers also set. */
export class Sorting {
  readonly select = generate('select', {}, new Option(t('Default'), ''));
  readonly #results: Results;

  constructor(results: Results) {
    this.#results = results;
    const { columns, headers } = results;
    for (const [at, { name }] of columns.entries()) {
      const header = headers[at];
      const label = header?.textContent ?? name;
      // A table's hidden columns would give an order that the reader cannot see.
      if (headers.length > 0 && !header) break;
      const [up, down] = [normalForm(name), `-${normalForm(name)}`];
      this.select.append(new Option(t('{0}, ascending', label), up), new Option(t('{0}, descending', label), down));
      const button = generate('button', { type: 'button', class: 'wg-query-sort' }, label);
      header?.replaceChildren(button);
      button.addEventListener('click', () => {
        this.select.value = this.select.value === up ? down : up;
        this.select.dispatchEvent(new Event('input', { bubbles: true }));
      });
    }
  }

  /** Marks the sorted column, and returns its order. */
  apply(): (a: Result, b: Result) => number {
    const chosen = this.select.selectedIndex - 1;
    const [column, descending] = [Math.floor(chosen / 2), chosen % 2 === 1];
    for (const [at, header] of this.#results.headers.entries())
      header.ariaSort = at !== column ? null : descending ? 'descending' : 'ascending';
    return (a, b) => sortOrder(a.values[column]?.[0], b.values[column]?.[0], descending);
  }
}
