import type { Env, StateBlock, StateInline, Token } from 'markdown-it';
import { escapeHtml } from '../../../support/html.ts';
import { rawTag, unshown } from '../../nodes.ts';
import { isIndentedAsCode, lineText } from '../block-lines.ts';
import { type BlockFinder, type Blocks, type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { htmlContainerNode, readHtmlContainer } from '../html-containers.ts';
import { matchHere } from '../spans.ts';
import { isTagBlock, tagBlock, tagOnLine } from '../tag-blocks.ts';
import { attributesOf, EXPRESSION, type Tag, tagAt, tagsIn } from '../tags.ts';
import { takeUnread, UNREAD_NODES } from '../unread.ts';
import { componentOf } from './components.ts';

const STATEMENT =
  /^(?:import (?:["'{*]|[\w$]+(?:,| from\b))|export (?:[{*]|(?:const|let|var|function|class|default|async)\b))/;
const DECLARED = /^(?:import|export (?:const|let|var|function)) +([\w$]+)(?: +from +["']([^"'\n]+))?/gm;
const COMMENT_START = /^\{\s*\/\*/;
const COMMENT = /\{\s*\/\*((?:(?!\/\*)[\s\S]){0,5000}?)\*\/\s*\}/y;
const IN_BRACES = new RegExp(EXPRESSION, 'y');
const FILE_IN_CALL = /^\{\s*(?:require|useBaseUrl)\(\s*["']([^"']+)["']\s*\)(?:\.default)?\s*\}$/;

/** MDX without its code: imports, exports and comments are left out, and its JSX elements are read as HTML. */
export const mdx: Feature = {
  addBlockRules({ block }) {
    block.ruler.after('fence', 'mdx_code', codeRule);
    block.ruler.before('html_block', 'mdx_element', elementRule, INTERRUPTS_TEXT);
  },
  addInlineRules({ inline }) {
    inline.ruler.before('html_inline', 'mdx_tag', tagRule);
    inline.ruler.push('mdx_expression', expressionRule);
  },
  findBlocks,
  nodes: {
    ...UNREAD_NODES,
    html_container_open: htmlContainerNode,
    mdx_comment: ({ token }) => unshown(token.content),
  },
};

/** The names that the page declares, each with the file that it was imported from. */
function declaredNames(env: Env): Map<string, string | undefined> {
  env.declaredNames ??= new Map();
  return env.declaredNames as Map<string, string | undefined>;
}

function findBlocks(source: string, find: BlockFinder): Blocks {
  let blocks = find(source);
  // Docusaurus reads such a fence as MDX. Authors use it to keep a formatter from changing the JSX.
  const fences = blocks.tokens.filter(({ type, info }) => type === 'fence' && info.trim() === 'mdx-code-block');
  const marks = new Set(fences.flatMap(({ map }) => (map ? [map[0], map[1] - 1] : [])));
  if (marks.size > 0) blocks = find(source.replace(/^.*$/gm, withoutLines(marks)));
  for (const token of blocks.tokens) if (token.type === 'html_block') token.content = htmlOf(token, blocks.env);
  return blocks;
}

function withoutLines(lines: ReadonlySet<number>): (text: string) => string {
  let line = 0;
  return (text) => (lines.has(line++) ? '' : text);
}

/** An import, an export or a comment, up to the first empty line at which its brackets are closed. */
function codeRule(state: StateBlock, line: number, endLine: number): boolean {
  const first = lineText(state, line);
  const isComment = COMMENT_START.test(first) && !first.includes('*/');
  if (!isComment && (state.level > 0 || !STATEMENT.test(first))) return false;
  let [end, depth] = [line, 0];
  for (; end < endLine && (depth > 0 || !state.isEmpty(end)); end++) {
    const text = lineText(state, end);
    const code = text.replace(/"[^"]*"|'[^']*'/g, '');
    if (isComment && text.includes('*/')) endLine = end;
    depth = isComment ? 1 : depth + code.split(/[{([]/).length - code.split(/[})\]]/).length;
  }
  const content = state.getLines(line, end, 0, false);
  // What is never closed would hide the rest of the page, so it is shown.
  if (isComment ? !content.includes('*/') : depth > 0) {
    const meta = { kind: 'expression', name: 'Expression', opening: content, argumentText: content };
    Object.assign(state.push('unread', '', 0), { meta, map: [line, end] });
  }
  for (const [, name = '', file] of content.matchAll(DECLARED)) declaredNames(state.env).set(name, file);
  state.line = end;
  return true;
}

/** In MDX, every element holds Markdown. */
function elementRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const tag = state.md.options.html && !isIndentedAsCode(state, line) ? tagOnLine(state, line) : undefined;
  if (tag?.form !== 'opening' || !/^(?!pre$)[a-z]/.test(tag.name) || !rawTag(tag.source).block) return false;
  if (!isTagBlock(state, tag, endLine)) return false;
  if (!silent) readHtmlContainer(state, tagBlock(state, tag, line), line, tagAt(asHtml(tag, state.env), 0));
  return true;
}

function tagRule(state: StateInline, silent: boolean): boolean {
  const tag = state.src[state.pos] === '<' ? tagAt(state.src, state.pos) : undefined;
  if (!tag || !isJsx(tag) || tag.end > state.posMax || !state.md.options.html) return false;
  const html = asHtml(tag, state.env);
  const losesAddress = /\b(?:src|href)=/.test(tag.attributeText) && !/ (?:src|href)=/.test(html);
  if (losesAddress) return takeUnread(state, componentOf(tag), silent);
  if (!silent) state.push('html_inline', '', 0).content = html;
  state.pos = tag.end;
  return true;
}

/** Braces count as code only around a name that the page declares, a property or a call, so `/users/{id}` is text. */
function expressionRule(state: StateInline, silent: boolean): boolean {
  const comment = matchHere(state, COMMENT)?.[0];
  const opening = comment ?? matchHere(state, IN_BRACES)?.[0];
  if (opening === undefined) return false;
  const literal = /^\{\s*(["'`])([^"'`]*)\1\s*\}$/.exec(opening)?.[2];
  if (comment === undefined && literal === undefined) {
    const [, name = '', use] = /^\{\s*([a-z_$][\w$]*)(\.[a-z_$]|\()?/i.exec(opening) ?? [];
    const isCode = use !== undefined || declaredNames(state.env).has(name);
    return (
      isCode && takeUnread(state, { kind: 'expression', name: 'Expression', opening, argumentText: opening }, silent)
    );
  }
  // A comment that holds only `#name` gives its heading that id.
  const id = /^\{\s*\/\*\s*(#[\w-]+)\s*\*\/\s*\}$/.exec(opening)?.[1];
  const type = id ? 'attributes' : comment ? 'mdx_comment' : 'text_special';
  if (!silent) state.push(type, '', 0).content = id ? `{${id}}` : (literal ?? opening);
  state.pos += opening.length;
  return true;
}

function isJsx({ name, attributeText }: Tag): boolean {
  return /^[a-z]+\d?$/.test(name) && /=\s*\{|\bclassName=/.test(attributeText);
}

/** An attribute whose value only JavaScript could work out is left out. */
function asHtml(tag: Tag, env: Env): string {
  if (!isJsx(tag)) return tag.source;
  const attributes = Array.from(attributesOf(tag), ([name, written]) => {
    const file = FILE_IN_CALL.exec(written)?.[1] ?? declaredNames(env).get(written.slice(1, -1).trim());
    const value = written.startsWith('{') ? file : written;
    return value === undefined ? '' : ` ${name === 'className' ? 'class' : name}="${escapeHtml(value)}"`;
  });
  return `<${tag.name}${attributes.join('')}${tag.form === 'self-closing' ? ' /' : ''}>`;
}

function htmlOf({ content }: Token, env: Env): string {
  let [html, copied] = ['', 0];
  for (const tag of tagsIn(content).filter(isJsx)) {
    html += content.slice(copied, tag.start) + asHtml(tag, env);
    copied = tag.end;
  }
  return html + content.slice(copied);
}
