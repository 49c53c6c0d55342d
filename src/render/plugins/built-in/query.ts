import { normalForm } from '../../../markup/names.ts';
import { element } from '../../../markup/nodes.ts';
import type { Node, PluginCall } from '../../../markup/tree.ts';
import type { QueryAnswer, QueryResults } from '../../../query/answer.ts';
import { textOf } from '../../../query/cells.ts';
import { formResults } from '../../../query/form.ts';
import { ARGUMENTS, unknownArgument, writeSelection } from '../../../query/selection.ts';
import { LIMITS, LimitExceeded } from '../../../support/limits.ts';
import type { BuiltInContext, BuiltInPlugin, PluginOutput } from '../plugin.ts';
import { namesIn, repeatBody } from './query-body.ts';
import { addToPageCount } from './query-counts.ts';
import { reportMistake } from './query-mistakes.ts';
import { resultsTable, totalsOf, totalsTable } from './query-table.ts';

const KNOWN = [...ARGUMENTS, 'default'];
/** What the tags around a value count for, in characters. */
const CELL_LENGTH = 8;

export const query: BuiltInPlugin = {
  name: 'Query',
  run(call, context) {
    const args = new Map(Array.from(call.args, ([name, value]) => [name.toLowerCase(), value]));
    const { results, mistakes } = runQuery(call, args, context);
    for (const mistake of mistakes) reportMistake(mistake, call, context);
    if (!results) return { type: 'problem', source: call.source };
    checkLength(results, context);
    const show = args.get('show')?.trim().toLowerCase();
    return show === 'count' || show === 'sum'
      ? showTotals(results, show, args, context)
      : showResults(results, call, args, context);
  },
};

function runQuery(call: PluginCall, args: Map<string, string>, { wiki }: BuiltInContext): QueryAnswer {
  const words = [...call.words];
  if (!args.has('kind') && words.length > 0) args.set('kind', words.shift() as string);
  const unknown = words[0] ?? [...args.keys()].find((name) => !KNOWN.includes(name));
  if (unknown !== undefined) return { results: null, mistakes: [unknownArgument(unknown, KNOWN).mistake] };
  const selection = new Map([...args].filter(([name]) => name !== 'default'));
  if (hasBody(call)) selection.set('also', namesIn(call.body).join(','));
  return wiki.query(writeSelection(selection));
}

function hasBody({ body }: PluginCall): boolean {
  return body.trim() !== '';
}

/** A short query can show a long table, so its results count like inserted text. */
function checkLength({ groups }: QueryResults, context: BuiltInContext): void {
  let length = 0;
  for (const { value, rows } of groups) {
    for (const row of [[value], ...rows])
      length += row.reduce((sum, cell) => sum + CELL_LENGTH + textOf(cell).length, 1);
  }
  if (addToPageCount('length', length, context) <= LIMITS.expansionLength) return;
  throw new LimitExceeded(
    `Queries show over ${LIMITS.expansionLength} characters. Limit them with max=, or split the page.`,
  );
}

function showTotals(
  results: QueryResults,
  show: 'count' | 'sum',
  args: ReadonlyMap<string, string>,
  context: BuiltInContext,
): PluginOutput {
  if (results.groupedBy === null) return show === 'count' ? String(results.count) : results.sums.join(', ');
  if (results.groups.length === 0) return noResults(args, context);
  return withFooter([totalsTable(results, show === 'count', context.translate)], '', args, {}, context);
}

function showResults(
  results: QueryResults,
  call: PluginCall,
  args: ReadonlyMap<string, string>,
  context: BuiltInContext,
): PluginOutput {
  if (results.count === 0) return noResults(args, context);
  const t = context.translate;
  const hasForm = results.columns.some(({ askedAs }) => askedAs.form !== undefined);
  const content = hasBody(call) ? repeatBody(call.body, results, context) : [resultsTable(results, t)];
  if (hasBody(call) && !hasForm && results.sums.length === 0) {
    if (results.groupedBy !== null) context.use('query');
    return content;
  }
  const data = {
    'data-form': hasForm ? JSON.stringify(formResults(results, args.get('form') ?? '')) : undefined,
    'data-grouped-by': results.groupedBy ?? undefined,
  };
  return withFooter(content, totalsOf(results, results, t), args, data, context);
}

/**
 * Wraps results for the theme's script. The id names a form in the URL. Only a query with a form gets one, so that
 * adding another query to the page does not renumber it and break links.
 */
function withFooter(
  content: readonly Node[],
  totals: string,
  args: ReadonlyMap<string, string>,
  data: Readonly<Record<string, string | undefined>>,
  context: BuiltInContext,
): Node {
  context.use('query');
  const name = normalForm(args.get('kind') ?? '') || 'pages';
  const id = data['data-form'] === undefined ? undefined : context.id(`query-${name}`);
  const status = element('span', { class: 'wg-query-totals' }, [totals]);
  return element('div', { class: 'wg-query', id, 'data-name': name, ...data }, [
    ...content,
    element('div', { class: 'wg-query-footer' }, [status]),
  ]);
}

function noResults(args: ReadonlyMap<string, string>, { translate: t }: BuiltInContext): PluginOutput {
  return args.get('default') ?? element('span', { class: 'muted' }, [t('No results')]);
}
