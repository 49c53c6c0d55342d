import { SPAN_START } from '../../../markup/markdown/attributes.ts';
import { isBlock, isParent } from '../../../markup/nodes.ts';
import type { Image, Link, Node, Parent } from '../../../markup/tree.ts';
import type { Context } from './context.ts';
import { writeDirective } from './directives.ts';
import { attributeList } from './escape.ts';
import { Line, type Mark } from './line.ts';
import { writeFootnote, writeImage, writeLink } from './links.ts';

const MARKS: ReadonlyMap<Node['type'], Mark> = new Map([
  ['bold', '**'],
  ['italic', '_'],
  ['strike', '~~'],
]);

const SPANS: ReadonlyMap<Node['type'], string> = new Map([
  ['superscript', attributeList(['sup'], {})],
  ['subscript', attributeList(['sub'], {})],
  ['underline', attributeList([], { style: 'text-decoration:underline' })],
]);

/** What is in force around a node. */
interface Scope {
  readonly line: Line;
  readonly context: Context;
  /** Where the text must stay on one line: takes the calls that cannot, to be written after it. */
  readonly displaced: string[] | undefined;
  readonly marks: readonly Mark[];
  readonly inCode: boolean;
  readonly inSpan: boolean;
}

export function writeParagraph(nodes: readonly Node[], context: Context): string {
  return write(nodes, { context, displaced: undefined, marks: [], inCode: false }, true);
}

/** For a heading, a term or a cell. */
export function writeOneLine(nodes: readonly Node[], context: Context, displaced: string[]): string {
  return write(nodes, { context, displaced, marks: [], inCode: false }, false);
}

/** The attributes that stand for a style, or for the element that `{#id}` made. */
export function attributesOf(node: Parent): string {
  if (node.type === 'style') return attributeList(node.classes, { style: node.css });
  return node.type === 'element' ? attributeList([], node.attributes) : (SPANS.get(node.type) ?? '');
}

function write(nodes: readonly Node[], outer: Omit<Scope, 'line' | 'inSpan'>, wraps: boolean): string {
  const line = new Line(outer.context.settings.encoding, wraps);
  addAll(nodes, { ...outer, line, inSpan: false });
  return line.finish();
}

function addAll(nodes: readonly Node[], scope: Scope): void {
  for (const [at, node] of nodes.entries()) {
    scope.context.reach(node);
    const before = nodes[at - 1];
    if (before && (isBlock(before) || isBlock(node))) scope.line.lineBreak(false);
    if (isBlock(node) && ['list', 'table', 'definitions', 'heading', 'rule'].includes(node.type)) {
      scope.context.lose(`In Markdown a cell or a heading cannot hold a ${node.type}. Its text is kept, in lines.`);
    }
    add(node, scope);
  }
}

function add(node: Node, scope: Scope): void {
  const { line, context } = scope;
  if (node.type === 'link' || node.type === 'image') addLinkOrImage(node, scope);
  else if (isParent(node)) addParent(node, scope);
  else if (node.type === 'text') line.text(node.value, scope.inCode ? 'code' : 'text');
  else if (node.type === 'code') addCode(node.value, line);
  else if (node.type === 'break') line.lineBreak(node.clearsFloats);
  else if (node.type === 'footnote') line.markup(writeFootnote(node, context));
  else if (node.type === 'html') line.markup(node.value.replace(/\s*\n\s*/g, ' '));
  else if (node.type === 'problem' && node.source.startsWith('[{')) addDirective(`${node.source}()`, false, scope);
  else if (node.type === 'problem') line.text(node.source);
  else if (node.type !== 'rule') {
    addDirective(writeDirective(node, context), node.type === 'plugin' && node.body.trim() !== '', scope);
  }
}

function addParent(node: Parent, scope: Scope): void {
  const { line } = scope;
  const mark = MARKS.get(node.type);
  const attributes = attributesOf(node);
  if (mark && !scope.marks.includes(mark)) {
    line.open(mark);
    addAll(node.children, { ...scope, marks: [...scope.marks, mark] });
    line.close(mark);
  } else if (attributes !== '') {
    line.markup(SPAN_START);
    addAll(node.children, { ...scope, inSpan: true });
    line.markup(attributes);
  } else {
    addAll(node.children, node.type === 'monospace' ? { ...scope, inCode: true } : scope);
  }
}

function addLinkOrImage(node: Link | Image, scope: Scope): void {
  const { line, context } = scope;
  const attributes = attributeList([], node.attributes ?? {});
  // Without a start of their own, its attributes would end the span around it.
  if (attributes !== '' && scope.inSpan) line.markup(SPAN_START);
  const written =
    node.type === 'image' ? writeImage(node, context) : writeLink(node, write(node.children, scope, false), context);
  line.markup(written + attributes);
}

function addCode(code: string, line: Line): void {
  const parts = code.split('\n');
  for (const [at, part] of parts.entries()) {
    const isAtEdge = (at === 1 && parts[0] === '') || (at === parts.length - 1 && part === '');
    if (at > 0 && isAtEdge) line.text(' ');
    else if (at > 0) line.lineBreak(false);
    line.code(part);
  }
}

function addDirective(written: string, hasBody: boolean, { line, context, displaced }: Scope): void {
  if (displaced && hasBody) {
    context.lose('In Markdown a plugin with a body cannot stand in a cell, a heading or a term. It now follows it.');
    displaced.push(written);
  } else {
    line.markup(displaced ? written.replaceAll('\n', ' ') : written);
  }
}
