import type { FormColumn, FormResults } from '../../../../../src/query/form.ts';
import { t } from '../../site/shared/site.ts';
import { generate } from '../../styles/parts/dom.ts';
import { type Control, fieldFor, labelled, restore } from './fields.ts';
import type { Results } from './results.ts';
import { Sorting } from './sorting.ts';

/** Lets the reader filter and sort. The choice is kept in the URL, as in `?bug.status=fixed&bug-order=-opened`. */
export function offerForm(results: Results, { columns, offered }: FormResults): void {
  const all = results.groups.flatMap((group) => group.all);
  const fields = offered.map((column) => ({
    column,
    ...fieldFor(
      columns[column] as FormColumn,
      all.flatMap(({ values }) => values[column] ?? []),
    ),
  }));
  const sorting = new Sorting(results);
  const prefix = results.root.id.replace(/^query-/, '');
  const controls = new Map<string, Control>([
    ...fields.flatMap((field) =>
      Array.from(field.controls, ([name, control]) => [`${prefix}.${name}`, control] as const),
    ),
    [`${prefix}-order`, sorting.select],
  ]);
  const clear = generate('button', { type: 'button' }, t('Clear'));
  const form = generate(
    'div',
    { class: 'wg-query-form', role: 'group', 'aria-label': t('Filter the results') },
    ...fields.map(({ element }) => element),
    labelled(t('Sort by'), sorting.select),
    clear,
  );

  const update = (): void => {
    const tests = fields.map(({ column, read }) => ({ column, holds: read() }));
    results.show(
      ({ values }) => tests.every(({ column, holds }) => !holds || values[column]?.some(holds)),
      sorting.apply(),
    );
  };
  const change = (): void => {
    update();
    keepInUrl(controls);
  };
  form.addEventListener('input', change);
  clear.addEventListener('click', () => {
    for (const control of controls.values()) control.value = '';
    change();
  });

  const kept = new URLSearchParams(location.search);
  for (const [name, control] of controls) restore(control, kept.get(name) ?? '');
  results.root.prepend(form);
  update();
  results.footer.firstElementChild?.setAttribute('role', 'status');
}

function keepInUrl(controls: ReadonlyMap<string, Control>): void {
  const url = new URL(location.href);
  for (const [name, { value }] of controls) {
    if (value === '') url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  history.replaceState(history.state, '', url);
}
