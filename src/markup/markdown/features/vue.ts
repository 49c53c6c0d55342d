import type { StateInline, Token } from 'markdown-it';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';
import { endOfBlock, tokenLike } from '../tokens.ts';
import { type Construct, cutsFor, takeUnread, UNREAD_NODES, withBracesEscaped, withHtmlCut } from '../unread.ts';

const INTERPOLATION = /\{\{(?:[^{}]|\{[^{}]{0,500}\}){1,500}\}\}/y;
const IN_SHIELDED_ELEMENT = /\sv-pre\b[^<]*$/;
const SCRIPT = /^\s*<script\b[^>]{0,200}\bsetup\b/;

/** Vue's `{{ value }}` and `<script setup>`, which are not run. `v-pre` marks text that only looks like the former. */
export const vue: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('interpolation', interpolationRule),
  findBlocks(source, find) {
    const { tokens, env } = find(source);
    shield(tokens);
    const cutsIn = (html: string) => (html.includes('v-pre') ? [] : cutsFor(html, INTERPOLATION, constructOf));
    return { tokens: withHtmlCut(tokens.map(withScriptUnread), cutsIn), env };
  },
  nodes: UNREAD_NODES,
};

function constructOf(opening: string): Construct {
  return { kind: 'expression', name: 'Expression', opening, argumentText: opening };
}

function interpolationRule(state: StateInline, silent: boolean): boolean {
  const written = matchHere(state, INTERPOLATION)?.[0];
  if (!written || IN_SHIELDED_ELEMENT.test(state.src.slice(Math.max(state.pos - 200, 0), state.pos))) return false;
  return takeUnread(state, constructOf(written), silent);
}

/** Escapes the braces inside `::: v-pre`. */
function shield(tokens: readonly Token[]): void {
  let end = -1;
  for (const [at, token] of tokens.entries()) {
    if (token.type === 'v-pre_open' && at > end) end = endOfBlock(tokens, at);
    if (token.type === 'inline' && at < end) token.content = withBracesEscaped(token.content, '{');
  }
}

function withScriptUnread(token: Token): Token {
  if (token.type !== 'html_block' || !SCRIPT.test(token.content)) return token;
  return tokenLike(token, { type: 'unread', meta: { ...constructOf(token.content.trim()), name: 'Script' } });
}
