import { arrangeBlocks } from '../../../markup/blocks.ts';
import { normalForm } from '../../../markup/names.ts';
import { element, isBlank, isParent, replaceEach, withChildren } from '../../../markup/nodes.ts';
import type { Link, Node, Parent } from '../../../markup/tree.ts';
import type { QueryCell, QueryResults } from '../../../query/answer.ts';
import { textOf } from '../../../query/cells.ts';
import type { BuiltInContext } from '../plugin.ts';
import { cellNodes, groupLabel, linkTo } from './query-table.ts';

/** `{$name}`, or `$name` as a link's target in any of the syntaxes. */
const MENTION = /[{[|(] ?\$([^{}[\]|(),\n]{1,80})(?=[}\]|)])/g;
const RESULTS = { 'data-results': '' };

export function namesIn(body: string): string[] {
  return [...new Set(Array.from(body.matchAll(MENTION), (mention) => (mention[1] as string).trim()))];
}

/** The body once for each result. `[{$Fixer}]` prints a value as text, and `[$Fixer]` with its links. */
export function repeatBody(body: string, results: QueryResults, context: BuiltInContext): Node[] {
  const asked = results.columns.map(({ askedAs }) => askedAs.also && normalForm(askedAs.also));
  const mentions = namesIn(body)
    .map((name) => ({ name, column: asked.indexOf(normalForm(name)) }))
    .filter(({ column }) => column >= 0);
  const fill = (row: readonly QueryCell[]): readonly Node[] => {
    const cells = new Map(mentions.map(({ name, column }) => [name, row[column] ?? '']));
    const variables = new Map(Array.from(cells, ([name, cell]) => [name, textOf(cell)]));
    return arrangeBlocks(withCells(context.insert(body, { variables }), cells)).filter((node) => !isBlank(node));
  };
  return results.groups.map((group) => {
    const joined = join(group.rows.map(fill));
    if (results.groupedBy === null) return joined;
    const label = element('p', { class: 'wg-query-group' }, groupLabel(group, results, context.translate));
    return element('div', { 'data-group': '' }, [label, joined]);
  });
}

function withCells(nodes: readonly Node[], cells: ReadonlyMap<string, QueryCell>): readonly Node[] {
  return replaceEach(nodes, (node) => {
    const cell = node.type === 'link' && node.target.startsWith('$') ? cells.get(node.target.slice(1)) : undefined;
    if (cell !== undefined) return linked(node as Link, cell);
    return isParent(node) ? withChildren(node, withCells(node.children, cells)) : node;
  });
}

/** `[$Fixer]` gives the value with its links, and `[label|$Fixer]` links the label to the first of them. */
function linked({ labelled, children }: Link, cell: QueryCell): readonly Node[] {
  if (!labelled) return cellNodes(cell);
  const link = typeof cell === 'string' ? undefined : cell.find((part) => typeof part !== 'string');
  return link ? [{ ...linkTo(link), children, labelled }] : children;
}

/** Joins results that are each one list item or table row into one list or table. The form moves each child whole. */
function join(results: readonly (readonly Node[])[]): Node {
  const parts = (block: Parent): Node[] => block.children.filter((child) => !isBlank(child));
  const blocks = results.map(([only, more]) =>
    only && !more && isParent(only) && parts(only).length === 1 ? only : undefined,
  );
  const [first] = blocks;
  if (first && blocks.every((block): block is Parent => block?.type === first.type)) {
    const children = blocks.flatMap(parts);
    if (first.type === 'list') return element(first.ordered ? 'ol' : 'ul', RESULTS, children);
    if (first.type === 'table') return element('table', { class: 'wikitable' }, [element('tbody', RESULTS, children)]);
  }
  return element(
    'div',
    RESULTS,
    results.map((nodes) => element('div', {}, nodes)),
  );
}
