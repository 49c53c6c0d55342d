import { element, pageLink, text } from '../../../markup/nodes.ts';
import type { Link, Node } from '../../../markup/tree.ts';
import type {
  QueryCell,
  QueryColumn,
  QueryGroup,
  QueryLink,
  QueryResults,
  QueryTotals,
} from '../../../query/answer.ts';
import { describeTotals } from '../../../query/form.ts';
import type { Translate } from '../../../support/translate.ts';

/** Classes for short values, which the theme keeps on one line. */
const CLASSES = new Map([
  ['number', 'wg-number'],
  ['date', 'wg-date'],
]);

export function linkTo({ label, target, writtenOn }: QueryLink): Link {
  if (writtenOn === undefined) return pageLink(target, label);
  return { type: 'link', target, children: [text(label)], labelled: true, neverImage: true, page: writtenOn };
}

export function cellNodes(cell: QueryCell): Node[] {
  return typeof cell === 'string'
    ? [text(cell)]
    : cell.map((part) => (typeof part === 'string' ? text(part) : linkTo(part)));
}

export function totalsOf({ count, sums }: QueryTotals, { columns }: QueryResults, t: Translate): string {
  const named = summed(columns).map(({ name }, at) => ({ name, sum: sums[at] ?? '' }));
  return describeTotals(t, { count }, named);
}

/** What stands above a group's results. */
export function groupLabel(group: QueryGroup, results: QueryResults, t: Translate): Node[] {
  return [
    element('span', { class: 'wg-query-value' }, groupValue(group, t)),
    text(' '),
    element('span', { class: 'wg-query-totals' }, [totalsOf(group, results, t)]),
  ];
}

export function resultsTable(results: QueryResults, t: Translate): Node {
  const shown = results.columns.filter(({ askedAs }) => askedAs.columns !== undefined);
  const attributes = shown.map(({ type }) => ({ class: typeof type === 'string' ? CLASSES.get(type) : undefined }));
  const headers = shown.map(({ name }, at) => element('th', { scope: 'col', ...attributes[at] }, [headerFor(name, t)]));
  const bodies = results.groups.map((group) => {
    const rows = group.rows.map((row) =>
      element(
        'tr',
        {},
        attributes.map((cell, at) => element('td', cell, cellNodes(row[at] ?? ''))),
      ),
    );
    if (results.groupedBy === null) return element('tbody', { 'data-results': '' }, rows);
    const label = element('th', { scope: 'rowgroup', colspan: String(shown.length) }, groupLabel(group, results, t));
    return element('tbody', { 'data-results': '', 'data-group': '' }, [
      element('tr', { class: 'wg-query-group' }, [label]),
      ...rows,
    ]);
  });
  return element('table', { class: 'wikitable' }, [element('thead', {}, [element('tr', {}, headers)]), ...bodies]);
}

/** A row for each group. */
export function totalsTable(results: QueryResults, withCount: boolean, t: Translate): Node {
  const names = [...(withCount ? [t('Count')] : []), ...summed(results.columns).map(({ name }) => name)];
  const row = (label: readonly (Node | string)[], { count, sums }: QueryTotals): Node => {
    const figures = [...(withCount ? [String(count)] : []), ...sums];
    const cells = figures.map((figure) => element('td', { class: 'wg-number' }, [figure]));
    return element('tr', {}, [element('th', { scope: 'row' }, label), ...cells]);
  };
  const headers = [
    element('th', { scope: 'col' }, [headerFor(results.groupedBy ?? '', t)]),
    ...names.map((name) => element('th', { scope: 'col', class: 'wg-number' }, [name])),
  ];
  return element('table', { class: 'wikitable' }, [
    element('thead', {}, [element('tr', {}, headers)]),
    element(
      'tbody',
      { 'data-results': '' },
      results.groups.map((group) => row(groupValue(group, t), group)),
    ),
    element('tfoot', {}, [row([t('Total')], results)]),
  ]);
}

function groupValue({ value }: QueryGroup, t: Translate): Node[] {
  return cellNodes(value === '' ? t('(none)') : value);
}

function summed(columns: readonly QueryColumn[]): QueryColumn[] {
  return columns.filter(({ askedAs }) => askedAs.sum !== undefined);
}

/** The properties that every entity has are named in the site's language. */
function headerFor(name: string, t: Translate): string {
  switch (name) {
    case 'Name':
      return t('Name');
    case 'Kind':
      return t('Kind');
    case 'Page':
      return t('Page');
    case 'Author':
      return t('Author');
    case 'Date':
      return t('Date');
    case 'Page author':
      return t('Page author');
    case 'Page date':
      return t('Page date');
    default:
      return name;
  }
}
