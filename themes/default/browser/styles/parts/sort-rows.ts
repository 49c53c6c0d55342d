import { readQuantity } from '../../../../../src/render/styles/values.ts';
import { t } from '../../site/shared/site.ts';
import { signButton } from './dom.ts';

const natural = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

export function makeSortable(table: HTMLTableElement): void {
  const headers = [...(table.tHead?.rows[0]?.cells ?? [])];
  const body = table.tBodies[0];
  if (!body) return;
  for (const header of headers) {
    header.append(signButton('wg-sort', t('Sort by {0}', textOf(header))));
    // The whole cell is the target, apart from its links.
    header.addEventListener('click', ({ target }) => {
      if (target instanceof Element && target.closest('a')) return;
      const descends = header.getAttribute('aria-sort') === 'ascending';
      for (const other of headers) other.removeAttribute('aria-sort');
      header.setAttribute('aria-sort', descends ? 'descending' : 'ascending');
      for (const row of sorted(body, header.cellIndex, descends ? -1 : 1)) body.append(row);
    });
  }
}

/** Values come before words, and empty cells last, in either direction. */
function sorted(body: HTMLTableSectionElement, column: number, direction: number): HTMLTableRowElement[] {
  const keyed = [...body.rows].map((row) => {
    const text = textOf(row.cells[column]);
    const quantity = readQuantity(text);
    return { row, text, value: quantity?.value ?? 0, rank: quantity ? 0 : text === '' ? 2 : 1 };
  });
  keyed.sort((a, b) => a.rank - b.rank || direction * (a.value - b.value || natural.compare(a.text, b.text)));
  return keyed.map(({ row }) => row);
}

function textOf(cell: HTMLTableCellElement | undefined): string {
  return cell?.textContent?.trim() ?? '';
}
