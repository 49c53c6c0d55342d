import { makeFilterable } from '../styles/parts/filter-rows.ts';
import { makeSortable } from '../styles/parts/sort-rows.ts';

/** Rows, the header included, that a table needs before it is worth sorting or filtering. As in JSPWiki. */
const LEAST_ROWS = { sort: 3, filter: 5 };

for (const table of document.querySelectorAll<HTMLTableElement>('.wg-table-sort table')) {
  if (table.rows.length >= LEAST_ROWS.sort) makeSortable(table);
}

for (const table of document.querySelectorAll<HTMLTableElement>('.wg-table-filter table')) {
  if (table.rows.length >= LEAST_ROWS.filter) makeFilterable(table);
}
