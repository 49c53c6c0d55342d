// What the features have in common that find code which only the former generator could run.

import type { StateInline, Token } from 'markdown-it';
import { LineCounter } from '../lines.ts';
import { unshown } from '../nodes.ts';
import type { PluginCall, Unread } from '../tree.ts';
import type { NodeBuilder } from './feature.ts';
import { CODE_SPAN, tagsIn } from './tags.ts';
import { tokenLike } from './tokens.ts';

/** What a token of the type `unread` or `unread_open` has as its `meta`. */
export type Construct = Pick<Unread, 'kind' | 'opening'> &
  Partial<Pick<Unread, 'closing'>> &
  Pick<PluginCall, 'name' | 'argumentText'> &
  Partial<Pick<PluginCall, 'args' | 'body'>>;

/** A stretch of an HTML block that a token takes the place of. It may be empty. */
export interface Cut {
  readonly start: number;
  readonly end: number;
  readonly nesting: Token['nesting'];
  readonly construct: Construct;
}

const CODE_IN_HTML = /<(script|style|pre|code)\b[\s\S]*?(?:<\/\1>|$)/gi;

const unreadNode: NodeBuilder = ({ token, children, line }) => {
  const { kind, opening, closing = '', name, argumentText, args = new Map(), body = '' } = token.meta as Construct;
  const source = opening + body + closing;
  const bodyLine = new LineCounter(opening, line).lineAt(opening.length);
  const call: PluginCall = { type: 'plugin', name, args, words: [], argumentText, body, bodyLine, source, line };
  // A tag has never counted for a heading's id, but other text has.
  const content = opening.startsWith('<') || token.block ? children : [unshown(opening)];
  return { type: 'unread', kind, call, opening, closing, block: token.block, children: content };
};

export const UNREAD_NODES = { unread: unreadNode, unread_open: unreadNode };

/** Adds a construct that stands at the current place in a sentence, and moves past it. */
export function takeUnread(state: StateInline, construct: Construct, silent: boolean): boolean {
  if (state.pos + construct.opening.length > state.posMax) return false;
  if (!silent) state.push('unread', '', 0).meta = construct;
  state.pos += construct.opening.length;
  return true;
}

/** Takes constructs out of the blocks of HTML, where no inline rule would see them. `cutsIn` is given HTML without code. */
export function withHtmlCut(tokens: readonly Token[], cutsIn: (html: string) => Cut[]): Token[] {
  return tokens.flatMap((token) => {
    if (token.type !== 'html_block') return token;
    const html = token.content;
    const lines = new LineCounter(html, token.map?.[0] ?? 0);
    const parts: Token[] = [];
    const add = (offset: number, fields: Partial<Token>): void => {
      const line = lines.lineAt(offset);
      parts.push(tokenLike(token, { ...fields, map: [line, line + 1] }));
    };
    let copied = 0;
    for (const { start, end, nesting, construct } of cutsIn(
      html.replace(CODE_IN_HTML, (code) => ' '.repeat(code.length)),
    )) {
      add(copied, { content: html.slice(copied, start) });
      add(start, { type: ['unread_close', 'unread', 'unread_open'][nesting + 1] ?? '', nesting, meta: construct });
      copied = end;
    }
    if (parts.length === 0) return token;
    add(copied, { content: html.slice(copied) });
    return parts;
  });
}

/** The cuts for each match of `pattern`. One that stands inside a tag leaves the tag whole, and is shown after it. */
export function cutsFor(html: string, pattern: RegExp, constructOf: (written: string) => Construct): Cut[] {
  const matches = [...html.matchAll(new RegExp(pattern.source, 'g'))];
  const tags = matches.length > 0 ? tagsIn(html).reverse() : [];
  return matches.map(({ 0: written, index }) => {
    while ((tags.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= index) tags.pop();
    const { start = index, end = index } = tags.at(-1) ?? {};
    const place = start < index ? { start: end, end } : { start: index, end: index + written.length };
    return { ...place, nesting: 0, construct: constructOf(written) };
  });
}

/** Markdown in which each `mark` outside code is a reference to `{`, so that it starts no construct. */
export function withBracesEscaped(text: string, mark: string): string {
  return text.replace(new RegExp(`${CODE_SPAN}|[${mark}]`, 'g'), (match) => (match === mark ? '&#123;' : match));
}
