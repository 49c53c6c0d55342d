import { element, isBlock, titleText, withChildren } from '../../markup/nodes.ts';
import type { Cell, Node, Style } from '../../markup/tree.ts';
import { colourNamed } from '../../support/colours.ts';
import { generated, hasClass, replaceDeep, withClasses } from './parts.ts';
import type { StyleContext } from './style.ts';
import { type Quantity, readQuantity } from './values.ts';

export const GRAPH_BARS = /^graphBars(.*)$/;

const LOOKS = ['vertical', 'progress', 'gauge', 'inside', 'striped'];
const LONGEST_BAR = 2000;
const TONE_COLOURS: ReadonlyMap<string, string> = new Map([
  ['success', '#2f9e55'],
  ['info', '#2b8fd6'],
  ['warning', '#e09a10'],
  ['danger', '#d9473e'],
]);

interface Options {
  readonly looks: readonly string[];
  readonly colours: readonly string[];
  /** `min` and `max` are the lengths of bars in pixels; `minv` and `maxv` are the values that get those lengths. */
  readonly bounds: ReadonlyMap<string, number>;
}

/** A `%%gBar` or a table cell, holding one value. */
type ValueNode = Style | Cell;

/** `graphBarsName-option-option` draws the `%%gBarName` values inside it, or else the table series of that name. */
export function graphBars(style: Style, suffix: string, context: StyleContext): Style {
  const [series = '', ...words] = suffix.split('-');
  const options = readOptions(words);
  const values = new Map<Node, Quantity>();
  for (const node of valueNodesOf(style.children, series)) {
    const quantity = node.children.some(isBlock) ? undefined : readQuantity(titleText(node.children));
    if (quantity) values.set(node, quantity);
  }
  if (values.size === 0) return style;
  context.use('graphs');
  const shareOf = scale([...values.values()], options);
  let drawn = 0;
  const children = replaceDeep(style.children, (node) => {
    const quantity = values.get(node);
    if (!quantity || !(node.type === 'style' || node.type === 'cell')) return undefined;
    const share = shareOf(quantity.value);
    const blend = options.looks.includes('gauge') ? share : drawn++ / Math.max(1, values.size - 1);
    return withChildren(node, [bar(node.children, share, blend, options)]);
  });
  return { ...style, children };
}

/** One bar for `40` or `3/5`. */
export function progress(style: Style, suffix: string, context: StyleContext): Style {
  const share = readShare(style);
  if (share === undefined) return style;
  context.use('graphs');
  const options = readOptions(['max160', 'progress', ...suffix.split('-')]);
  const draw = (value: readonly Node[]): Node[] => [bar(value, share, 0, options)];
  const children = style.block
    ? style.children.map((node) => (node.type === 'paragraph' ? withChildren(node, draw(node.children)) : node))
    : draw(style.children);
  return { ...style, children };
}

export function pie(style: Style, _suffix: string, context: StyleContext): Style {
  const share = readShare(style);
  if (share === undefined) return style;
  context.use('graphs');
  const disc = generated('span', { class: 'wg-disc', style: `--wg-share:${rounded(share)}` });
  return withClasses({ ...style, children: [disc, ...style.children] }, 'wg-pie');
}

function readShare(style: Style): number | undefined {
  const [part = '', whole = '100'] = titleText(style.children).split('/');
  const share = (readQuantity(part)?.value ?? Number.NaN) / (readQuantity(whole)?.value ?? Number.NaN);
  return Number.isFinite(share) ? clamped(share) : undefined;
}

function readOptions(written: readonly string[]): Options {
  // Haddock's `active` is stripes that move.
  const words = written.map((word) => word.toLowerCase().replace(/^active$/, 'striped'));
  const bounds = new Map<string, number>();
  for (const word of words) {
    const [, bound, number] = /^(minv?|maxv?)(\d{1,15})$/.exec(word) ?? [];
    if (bound) bounds.set(bound, Number(number));
  }
  const colours = words.flatMap((word) => TONE_COLOURS.get(word) ?? colourNamed(word) ?? []);
  return { looks: LOOKS.filter((look) => words.includes(look)), colours, bounds };
}

function valueNodesOf(nodes: readonly Node[], series: string): ValueNode[] {
  const marked: ValueNode[] = [];
  const cells: ValueNode[][] = [];
  const collect = (node: Node): Node | undefined => {
    if (node.type === 'table' && series !== '') cells.push(seriesIn(node.children, series));
    if (node.type !== 'style' || !node.classes.includes(`gBar${series}`)) return undefined;
    marked.push(node);
    return node;
  };
  // A graph inside this one keeps the values of its own series.
  const isSameSeries = (name: string): boolean => name.split('-')[0] === `graphBars${series}`;
  replaceDeep(nodes, (node) => (hasClass(node, GRAPH_BARS) && node.classes.some(isSameSeries) ? node : collect(node)));
  return marked.length > 0 ? marked : cells.flat();
}

/** The column whose first cell names the series, or else the row. */
function seriesIn(rows: readonly Node[], series: string): Cell[] {
  const grid = rows.map((row) => (row.type === 'row' ? row.children.filter((node) => node.type === 'cell') : []));
  const namesSeries = (cell: Cell | undefined): boolean =>
    cell !== undefined && titleText(cell.children).replaceAll(' ', '') === series;
  const column = grid[0]?.findIndex(namesSeries) ?? -1;
  const isRowTitle = column === 0 && grid[0]?.[1]?.header === false;
  if (column >= 0 && !isRowTitle) return grid.slice(1).flatMap((cells) => cells[column] ?? []);
  return grid.find((cells) => namesSeries(cells[0]))?.slice(1) ?? [];
}

/** Numbers are measured from zero, so that twice the value is twice the bar. Dates have no zero. */
function scale(quantities: readonly Quantity[], { bounds }: Options): (value: number) => number {
  const origin = quantities[0]?.kind === 'date' ? quantities[0].value : 0;
  const low = bounds.get('minv') ?? quantities.reduce((least, { value }) => Math.min(least, value), origin);
  const high = bounds.get('maxv') ?? quantities.reduce((most, { value }) => Math.max(most, value), low);
  return (value) => (high > low ? clamped((value - low) / (high - low)) : 0);
}

/** `blend` is how far the bar's colour lies from the first colour towards the second. */
function bar(value: readonly Node[], share: number, blend: number, { looks, colours, bounds }: Options): Node {
  const [first, second] = colours;
  const properties = [`--wg-share:${rounded(share)}`];
  for (const bound of ['min', 'max']) {
    const length = bounds.get(bound);
    if (length !== undefined) properties.push(`--wg-${bound}:${Math.min(length, LONGEST_BAR)}px`);
  }
  if (first) properties.push(`--wg-from:${first}`);
  if (second && looks.includes('progress')) properties.push(`--wg-track:${second}`);
  else if (second) properties.push(`--wg-to:${second}`, `--wg-blend:${Math.round(blend * 100)}%`);
  return element('span', { class: ['wg-graph', ...looks.map((look) => `wg-graph-${look}`)].join(' ') }, [
    generated('span', { class: 'wg-bar', style: properties.join(';') }),
    element('span', { class: 'wg-value' }, value),
  ]);
}

function clamped(share: number): number {
  return Math.min(1, Math.max(0, share));
}

function rounded(share: number): number {
  return Math.round(share * 1000) / 1000;
}
