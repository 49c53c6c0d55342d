import { isBlank } from '../../../markup/nodes.ts';
import type { Cell, Node } from '../../../markup/tree.ts';
import type { Context } from './context.ts';
import { writeOneLine } from './inlines.ts';

const DELIMITERS = { left: ':--', center: ':-:', right: '--:', none: '---' } as const;

/** Markdown's table has one header row, which may be empty, and no other header cell. */
export function writeTable(children: readonly Node[], context: Context, displaced: string[]): string {
  const rows = partsOf(children, 'row').map((row) => ({ row, cells: partsOf(row.children, 'cell') }));
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  if (width === 0) return '';
  const first = rows[0]?.cells ?? [];
  const hasHeader = first.some((cell) => cell.header) && first.every((cell) => cell.header || isEmpty(cell));

  let isReported = false;
  const lines = rows.map(({ row, cells }, at) => {
    context.reach(row);
    return cells.map((cell) => {
      const isStrayHeader = cell.header && !(hasHeader && at === 0) && !isEmpty(cell);
      if (isStrayHeader && !isReported) context.lose('Markdown has header cells only as a first row. These are bold.');
      isReported ||= isStrayHeader;
      const content = isStrayHeader ? [{ type: 'bold', children: cell.children } as const] : cell.children;
      return writeOneLine(content, context, displaced).replaceAll('|', '\\|');
    });
  });
  const header = (hasHeader && lines.shift()) || [];
  const columns = Array.from({ length: width }, (_, at) => at);
  return [columns.map((at) => header[at] ?? ''), columns.map((at) => DELIMITERS[first[at]?.align ?? 'none']), ...lines]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function isEmpty(cell: Cell): boolean {
  return cell.children.every(isBlank);
}

type Part<Type> = Extract<Node, { type: Type }>;

/** The rows, cells or items among `nodes`. A style that closed early leaves other nodes there, and each gets its own. */
export function partsOf<Type extends 'row' | 'cell' | 'item'>(nodes: readonly Node[], type: Type): Part<Type>[] {
  return nodes
    .filter((node) => node.type !== 'text' || !isBlank(node))
    .map((node) => (node.type === type ? node : { type, header: false, children: [node] }) as Part<Type>);
}
