import type { StateInline, Token } from 'markdown-it';
import { unshown } from '../../nodes.ts';
import type { BlockFinder, Blocks, Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';
import { tokenLike } from '../tokens.ts';
import { type Construct, cutsFor, takeUnread, UNREAD_NODES, withBracesEscaped, withHtmlCut } from '../unread.ts';

const TAG = /\{%(?:(?!\{%)[\s\S]){1,2000}?%\}|\{\{[^{}]{1,1000}\}\}/y;
/** Without the white space, `{#name}` is a heading's id. */
const JINJA_COMMENT = /\{#-?\s(?:(?!\{#)[\s\S])*?#\}/;
const NEXT_TAG = new RegExp(`${TAG.source}|${JINJA_COMMENT.source}`, 'g');
export const INCLUDE_TAG = /\{%-?\s{0,80}include(?:-markdown|_relative|_cached)?\s(?:(?!\{%)[\s\S]){1,2000}?%\}/y;
const RAW_TAG = /^\{%-?\s*(?:end)?raw\s*-?%\}$/;
const ADDRESS =
  /^(?:link\s+["']?([^\s"']+)["']?|(["'])([^"']*)\2\s*\|\s*(?:relative_url|absolute_url|prepend:\s*site\.baseurl))$/;
const FENCE = '~~~~~~~~';
/** Pages hold no control characters, so this one can stand in for a brace between `{% raw %}` and `{% endraw %}`. */
const RAW_BRACE = '\x02';

/** Liquid, and Jinja, which looks like it. `raw`, comments, `highlight` and the tags that give an address are read, and no other is run. */
export const liquid: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('liquid', tagRule),
  findBlocks,
  nodes: { ...UNREAD_NODES, liquid_raw: ({ token }) => unshown(token.content) },
};

export function constructOf(opening: string): Construct {
  return { kind: 'liquid', name: 'Liquid', opening, argumentText: contentOf(opening) };
}

function contentOf(tag: string): string {
  return tag.slice(2, -2).replace(/^-|-$/g, '').trim();
}

function tagRule(state: StateInline, silent: boolean): boolean {
  const written = matchHere(state, TAG)?.[0];
  if (!written) return false;
  if (!RAW_TAG.test(written)) return takeUnread(state, constructOf(written), silent);
  if (!silent) state.push('liquid_raw', '', 0).content = written;
  state.pos += written.length;
  return true;
}

/** Liquid runs before Markdown, so it knows nothing of code. */
function findBlocks(source: string, find: BlockFinder): Blocks {
  if (!/\{[{%#]/.test(source)) return find(source);
  const { tokens: found, env } = find(withTagsRead(source, false));
  const tokens = withHtmlCut(found, (html) => cutsFor(html, TAG, constructOf)).flatMap(withIncludesMarked);
  const lines = source.split('\n');
  for (const [at, token] of tokens.entries()) {
    // In a heading the tags stay until its ids have been made from its text as written.
    const heading =
      tokens[at - 1]?.type === 'heading_open' && /^#+ +([^`]*raw *-?%\}.*)/.exec(lines[token.map?.[0] ?? 0] ?? '');
    if (heading) token.content = withTagsRead(heading[1] ?? '', true);
    if (token.type === 'inline') token.content = withBracesEscaped(token.content, RAW_BRACE);
  }
  if (source.includes('endraw')) restoreBraces([tokens, env]);
  return { tokens, env };
}

/** An include in code would pass for an example, so it is marked below that code. */
function withIncludesMarked(token: Token): Token[] {
  const tags = token.type === 'fence' ? (token.content.match(new RegExp(INCLUDE_TAG.source, 'g')) ?? []) : [];
  return [token, ...tags.map((tag) => tokenLike(token, { type: 'unread', meta: constructOf(tag) }))];
}

/** Puts the braces back wherever a rule may have copied their stand-ins to. */
function restoreBraces<Value>(value: Value): Value {
  if (typeof value === 'string') return value.replaceAll(RAW_BRACE, '{') as Value;
  if (value instanceof Map) for (const [key, inner] of value) value.set(key, restoreBraces(inner));
  else if (typeof value === 'object') for (const key in value) value[key] = restoreBraces(value[key]);
  return value;
}

/** The text with each tag that needs no code replaced by what it stands for. Every line keeps its number. */
function withTagsRead(source: string, keepsRawTags: boolean): string {
  let enclosing: string | undefined;
  let [result, copied] = ['', 0];
  const lastEnds = new Map(['raw', 'comment'].map((name) => [name, source.lastIndexOf(`end${name}`)]));
  for (const { 0: tag, index } of source.matchAll(NEXT_TAG)) {
    const content = contentOf(tag);
    const isEdge = tag[1] === '%' && (enclosing ? content === `end${enclosing}` : (lastEnds.get(content) ?? 0) > index);
    const read = isEdge ? '' : enclosing ? undefined : meaningOf(tag, content);
    if (read === undefined) continue;
    result += enclosed(source.slice(copied, index), enclosing);
    result += keepsRawTags && RAW_TAG.test(tag) ? tag : read + lineEndsOf(tag);
    copied = index + tag.length;
    if (isEdge) enclosing = enclosing ? undefined : content;
  }
  return result + source.slice(copied);
}

function enclosed(text: string, enclosing: string | undefined): string {
  if (enclosing === 'comment') return lineEndsOf(text);
  return enclosing === 'raw' ? text.replace(/\{(?=[{%])/g, RAW_BRACE) : text;
}

function lineEndsOf(text: string): string {
  return text.replace(/[^\n]+/g, '');
}

function meaningOf(tag: string, content: string): string | undefined {
  if (tag[1] === '#') return '';
  const [, file, , address] = ADDRESS.exec(content) ?? [];
  const path = file ?? address;
  if (path !== undefined) return /^(?:\/|\w+:)/.test(path) ? path : `/${path}`;
  if (tag[1] === '{') return /^site\.(?:baseurl|url)$/.test(content) ? '' : undefined;
  if (/^post_url \S+$/.test(content)) return `/_posts/${content.slice('post_url '.length)}.md`;
  if (content === 'endhighlight') return FENCE;
  return content.startsWith('highlight ')
    ? FENCE + content.slice('highlight '.length).replace('mark_lines', 'hl_lines')
    : undefined;
}
