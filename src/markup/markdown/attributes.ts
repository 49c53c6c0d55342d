import type { StateInline } from 'markdown-it';
import { element } from '../nodes.ts';
import { decodeReferences } from '../references.ts';
import type { Attributes, Node } from '../tree.ts';

/** An empty comment marks where the text starts that the next `{…}` applies to. */
export const SPAN_START = '<!---->';

const NAMES = 'accesskey charset class dir height hreflang id lang rel rev style tabindex target title type width';
const ATTRIBUTE = String.raw`([.#])([\p{L}\p{N}_][\p{L}\p{N}_+-]*)|(${NAMES.replaceAll(' ', '|')})=(?:"([^"\n{]*)"|'([^'\n{]*)'|([\w%-]+))`;
export const ATTRIBUTES = `(?:${ATTRIBUTE})(?: +(?:${ATTRIBUTE})){0,50}`;

const ANY_ATTRIBUTE = String.raw`([.#])([\p{L}\p{N}_][\p{L}\p{N}_+:-]*(?:(?<=#\S{1,80})\.[\w.-]{1,80})?)|([a-z][\w-]{0,40})=(?:"([^"\n{]*)"|'([^'\n{]*)'|([^\s"'={}]+))|data-[\w-]+|download`;
const ANY_WORD = String.raw`(?:\.[\w-]+){2,20}|${ANY_ATTRIBUTE}`;
const EACH_ATTRIBUTE = new RegExp(ANY_ATTRIBUTE, 'gu');
/** As MkDocs and Jekyll take them: of any name, and with several classes as `.a.b`. */
export const ANY_ATTRIBUTES = `(?:${ANY_WORD})(?: +(?:${ANY_WORD})){0,50}`;
const KEPT_NAMES: ReadonlySet<string> = new Set([...NAMES.split(' '), 'download', 'loading']);

/** What `{.class #id name="value"}` says. */
export interface AttributeList {
  readonly classes: readonly string[];
  readonly id: string | undefined;
  readonly named: Attributes;
  /** As written. */
  readonly source: string;
}

export function spanStartRule(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith(SPAN_START, state.pos)) return false;
  if (!silent) state.push('span_start', '', 0);
  state.pos += SPAN_START.length;
  return true;
}

export const attributesRule = attributeRuleFor(new RegExp(String.raw`\{${ATTRIBUTES}\}`, 'uy'));

export function attributeRuleFor(pattern: RegExp): (state: StateInline, silent: boolean) => boolean {
  return (state, silent) => {
    pattern.lastIndex = state.pos;
    const source = pattern.exec(state.src)?.[0];
    // `${#name}` is shell, not an id.
    if (source === undefined || state.pos + source.length > state.posMax || state.pending.endsWith('$')) return false;
    if (!silent) state.push('attributes', '', 0).content = source;
    state.pos += source.length;
    return true;
  };
}

export function parseAttributes(source: string): AttributeList {
  const classes: string[] = [];
  const named: Record<string, string> = {};
  let id: string | undefined;
  for (const [, sign, word = '', name, ...values] of source.matchAll(EACH_ATTRIBUTE)) {
    if (sign === '.') classes.push(word);
    else if (sign === '#') id = word;
    else if (name === 'align' && /^(?:left|right)$/.test(values.join(''))) classes.push(`pull-${values.join('')}`);
    else if (name && KEPT_NAMES.has(name)) named[name] = decodeReferences(values.join(''));
  }
  return { classes, id, named, source };
}

/** Gives attributes to inline content. Named ones belong to a link or an image; the rest make a style. */
export function attributedInline(nodes: readonly Node[], list: AttributeList, line: number): Node {
  const node = nodes.length === 1 ? nodes[0] : undefined;
  if (node?.type !== 'link' && node?.type !== 'image') return styled(nodes, list, false, line);
  const own = { ...node, attributes: { ...node.attributes, ...list.named } };
  return styled([own], { ...list, named: {} }, false, line);
}

/** Gives attributes to a block. A quote that has a style stands for that style's box. */
export function attributedBlock(node: Node, list: AttributeList, line: number): Node {
  if (node.type === 'heading' && list.id !== undefined) {
    return styled([withId(node, list.id)], { ...list, id: undefined }, true, line);
  }
  return styled(node.type === 'blockquote' && isStyle(list) ? node.children : [node], list, true, line);
}

/** Makes a block the target of links to `id`. */
export function withId(node: Node, id: string): Node {
  if (node.type === 'heading') return { ...node, otherIds: [...(node.otherIds ?? []), id] };
  return element(node.type === 'fragment' ? 'span' : 'div', { id }, [node]);
}

export function styled(children: readonly Node[], list: AttributeList, block: boolean, line: number): Node {
  const classes = [...list.classes, ...(list.named.class?.match(/[\p{L}\p{N}_-]+/gu) ?? [])];
  const content: Node = isStyle(list)
    ? { type: 'style', classes, css: list.named.style ?? '', block, children, line }
    : { type: 'fragment', children };
  const id = list.id ?? list.named.id;
  return id === undefined ? content : element(block ? 'div' : 'span', { id }, [content]);
}

function isStyle({ classes, named }: AttributeList): boolean {
  return classes.length > 0 || named.class !== undefined || named.style !== undefined;
}
