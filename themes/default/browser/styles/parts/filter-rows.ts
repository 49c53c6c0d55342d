import { t } from '../../site/shared/site.ts';
import { generate } from './dom.ts';

export function makeFilterable(table: HTMLTableElement): void {
  const rows = [...(table.tBodies[0]?.rows ?? [])].map((row) => ({
    row,
    cells: [...row.cells].map((cell) => cell.textContent?.trim() ?? ''),
  }));
  const input = generate('input', { type: 'search', 'aria-label': t('Filter rows'), placeholder: t('Filter rows') });
  const status = generate('span', { role: 'status' });
  input.addEventListener('input', () => {
    const query = input.value.trim();
    const matches = matcher(query);
    for (const { row, cells } of rows) row.hidden = !cells.some(matches);
    const shown = rows.filter(({ row }) => !row.hidden).length;
    status.textContent = query === '' ? '' : t('{0} of {1} rows', shown, rows.length);
  });
  // A wide table scrolls inside a frame of its own, and the field must not scroll with it.
  const frame = table.parentElement?.matches(':not(.wg-table-filter):has(> table:only-child)') && table.parentElement;
  (frame || table).before(generate('div', { class: 'wg-filter' }, input, status));
}

/** Matches the query as it is typed or as a regular expression, so that both `C++` and `^m|^v` work. */
function matcher(query: string): (text: string) => boolean {
  const holds = (text: string): boolean => text.toLowerCase().includes(query.toLowerCase());
  try {
    const pattern = new RegExp(query, 'i');
    return (text) => holds(text) || pattern.test(text);
  } catch {
    return holds;
  }
}
