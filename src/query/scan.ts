import { isParent, plainText, titleText } from '../markup/nodes.ts';
import { isCallTo } from '../markup/plugin-names.ts';
import { pageProperties } from '../markup/properties.ts';
import type { Cell, Container, Link, Node, Row, Style } from '../markup/tree.ts';
import { textOf } from './cells.ts';
import { QUERY_LIMITS } from './limits.ts';
import { type LineMistake, type Model, readModel } from './model.ts';

/** Text, with any links in it. */
export type WrittenValue = string | readonly (string | { readonly label: string; readonly target: string })[];

export interface WrittenProperty {
  readonly name: string;
  readonly value: WrittenValue;
  readonly line: number;
}

/** An entity as its page has it: the page itself, a row of a `%%kind-` table, or an annotated link. */
export interface WrittenEntity {
  readonly form: 'page' | 'row' | 'link';
  /** Empty for a page that names none. */
  readonly kind: string;
  readonly name: string;
  readonly line: number;
  readonly properties: readonly WrittenProperty[];
}

/** The entities and models that one page holds. Values are still text, because their model may be on another page. */
export interface PageData {
  readonly entities: readonly WrittenEntity[];
  readonly models?: readonly Model[];
  readonly tableMistakes?: readonly LineMistake[];
}

const TABLE_MARK = /^kind-(?=.)/i;

/** Whether a node can hold an entity or a model. The scan collects such nodes for `findData`. */
export function mayBeData(node: Node): boolean {
  switch (node.type) {
    case 'set':
    case 'definitions':
      return true;
    case 'link':
      return node.properties !== undefined;
    case 'style':
      return node.classes.some((name) => TABLE_MARK.test(name));
    default:
      return isCallTo(node, 'model');
  }
}

/** `nodes` are all that pass `mayBeData`, in reading order. */
export function findData(nodes: readonly Node[], page: string): PageData | undefined {
  const own: WrittenProperty[] = [];
  const entities: WrittenEntity[] = [];
  const models: Model[] = [];
  const tableMistakes: LineMistake[] = [];
  const sets: Node[] = [];
  for (const node of nodes) {
    if (node.type === 'set') sets.push(node);
    else if (node.type === 'definitions') addDefinitions(node, own);
    else if (node.type === 'link') entities.push(linkEntity(node));
    else if (node.type === 'style') addRows(node, entities, tableMistakes);
    else if (node.type === 'plugin') models.push(...[readModel(node).model ?? []].flat());
  }
  if (sets.length > 0) {
    for (const { name, value, line = 1 } of pageProperties(sets, page).values())
      own.push({ name, value: withLinks(value), line });
  }
  if (own.length > 0) entities.unshift(pageEntity(page, own));
  if (entities.length + models.length + tableMistakes.length === 0) return undefined;
  return { entities, ...(models.length > 0 && { models }), ...(tableMistakes.length > 0 && { tableMistakes }) };
}

function pageEntity(name: string, written: readonly WrittenProperty[]): WrittenEntity {
  const inOrder = written.toSorted((a, b) => a.line - b.line);
  const isKind = ({ name }: WrittenProperty): boolean => /^kind$/i.test(name);
  const { value: kind = '', line = 1 } = inOrder.findLast(isKind) ?? {};
  return { form: 'page', kind: textOf(kind), name, line, properties: inOrder.filter((property) => !isKind(property)) };
}

function linkEntity({ target, children, labelled, properties = new Map(), line = 1 }: Link): WrittenEntity {
  return {
    form: 'link',
    kind: target,
    name: (labelled ? titleText(children) : properties.get('title')?.trim()) || target,
    line,
    properties: Array.from(properties, ([name, value]) => ({ name, value: value.trim(), line })),
  };
}

function addDefinitions({ children, line: firstLine = 1 }: Container, properties: WrittenProperty[]): void {
  let [name, line] = ['', firstLine];
  for (const node of children) {
    if (node.type === 'term') [name, line] = [titleText(node.children), node.line ?? firstLine];
    else if (node.type === 'definition' && name !== '' && name.length <= QUERY_LIMITS.nameLength)
      properties.push({ name, value: valueIn(node.children), line });
  }
}

function addRows(style: Style, entities: WrittenEntity[], mistakes: LineMistake[]): void {
  const mark = style.classes.find((name) => TABLE_MARK.test(name)) ?? '';
  const kind = mark.replace(TABLE_MARK, '');
  const rows = rowsIn(style.children);
  if (!rows[0] || !isHeader(rows[0])) {
    const message = `Expected a table after %%${mark} whose first row names the properties, as in "|| Name || Status".`;
    mistakes.push({ line: rows[0]?.line ?? style.line ?? 1, message });
    return;
  }
  let names: string[] = [];
  for (const row of rows) {
    const line = row.line ?? style.line ?? 1;
    const values = cellsOf(row).map((cell) => valueIn(cell.children));
    if (isHeader(row)) names = values.map((value) => textOf(value).slice(0, QUERY_LIMITS.nameLength));
    else if (values.some((value) => value !== '')) {
      const stray = values.findIndex((value, at) => value !== '' && !names[at]);
      if (stray >= 0)
        mistakes.push({ line, message: `Cell ${stray + 1} has no header, so no query sees it. Name its column.` });
      const properties = values.flatMap((value, at): WrittenProperty[] =>
        names[at] ? [{ name: names[at], value, line }] : [],
      );
      entities.push({ form: 'row', kind, name: textOf(values[0] ?? '') || kind, line, properties });
    }
  }
}

/** The table rows among `nodes`, except those inside another `%%kind-` style. */
function rowsIn(nodes: readonly Node[]): Row[] {
  return nodes.flatMap((node) => {
    if (node.type === 'row') return [node];
    return isParent(node) && !(node.type === 'style' && mayBeData(node)) ? rowsIn(node.children) : [];
  });
}

function cellsOf(row: Row): Cell[] {
  return row.children.filter((cell) => cell.type === 'cell');
}

function isHeader(row: Row): boolean {
  return (
    cellsOf(row).every((cell) => cell.header || titleText(cell.children) === '') &&
    cellsOf(row).some((cell) => cell.header)
  );
}

function valueIn(nodes: readonly Node[]): WrittenValue {
  const parts: Exclude<WrittenValue, string>[number][] = [];
  let text = '';
  const read = (node: Node): void => {
    if (node.type === 'link') {
      parts.push(text.replace(/\s+/g, ' '), { label: titleText(node.children) || node.target, target: node.target });
      text = '';
    } else if (isParent(node)) {
      node.children.forEach(read);
      if (node.type === 'paragraph' || node.type === 'item') text += ' ';
    } else text += node.type === 'text' ? node.value : plainText([node]);
  };
  nodes.forEach(read);
  const rest = text.replace(/\s+/g, ' ').trimEnd();
  if (parts.length === 0) return rest.trimStart();
  return [(parts[0] as string).trimStart(), ...parts.slice(1), rest].filter((part) => part !== '');
}

/** A SET is not parsed as markup, but people do write `[{SET Fixer='[Ann]'}]`. */
function withLinks(value: string): WrittenValue {
  const [, label, target = label] = /^\[([^[\]|]+)(?:\|([^[\]|]+))?\]$/.exec(value) ?? [];
  return label && target ? [{ label: label.trim(), target: target.trim() }] : value;
}
