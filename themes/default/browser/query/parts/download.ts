import { toCsv } from '../../../../../src/query/csv.ts';
import { t } from '../../site/shared/site.ts';
import { generate } from '../../styles/parts/dom.ts';
import type { Result, Results } from './results.ts';

/** Long enough for any browser to have started the download. */
const KEEP_FILE_MS = 60_000;

/** Adds a button that saves what the reader sees, filtered and sorted. */
export function offerDownload(results: Results): void {
  if (results.headers.length === 0 && results.columns.length === 0) return;
  const button = generate('button', { type: 'button' }, t('Download CSV'));
  button.addEventListener('click', () => {
    const href = URL.createObjectURL(new Blob([toCsv(rowsOf(results))], { type: 'text/csv' }));
    generate('a', { href, download: `${results.root.dataset.name}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
  });
  results.footer.append(button);
}

/** A table gives its cells, and a repeated body the values that it uses. */
function rowsOf({ root, headers, columns, groups }: Results): string[][] {
  const isTable = headers.length > 0;
  const names = isTable ? headers.map(textIn) : columns.map(({ name }) => name);
  const cellsOf = ({ element, values }: Result): string[] =>
    isTable ? Array.from(element.children, textIn) : values.map((list) => list.map(({ text }) => text).join(', '));
  const { groupedBy } = root.dataset;
  if (groupedBy === undefined || names.includes(groupedBy))
    return [names, ...groups.flatMap(({ shown }) => shown.map(cellsOf))];
  const rows = groups.flatMap(({ frame, shown }) => {
    const group = textIn(frame?.querySelector('.wg-query-value'));
    return shown.map((result) => [group, ...cellsOf(result)]);
  });
  return [[groupedBy, ...names], ...rows];
}

function textIn(element: Element | null | undefined): string {
  return element?.textContent ?? '';
}
