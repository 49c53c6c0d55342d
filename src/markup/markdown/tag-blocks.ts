// Elements that stand on lines of their own and hold Markdown.

import type { StateBlock, StateInline, Token } from 'markdown-it';
import { remember } from '../../support/collections.ts';
import { firstCharacter, textStart } from './block-lines.ts';
import { closingTags, type Tag, tagAt, tagsIn } from './tags.ts';

export interface TagBlock {
  readonly opening: Tag;
  /** With any further closing tags on its line. Empty if the element closes itself. */
  readonly closing: string;
  /** What stands between the tags, without the indentation that its first whole line has. */
  readonly content: string;
  readonly contentLine: number;
  readonly endLine: number;
}

const REST_OF_LINE = /(?:[ \t]*<\/[a-z]+>){0,10}[ \t]*(?=\n|$)/y;

const closingsByText = new WeakMap<StateBlock | StateInline, ReadonlyMap<number, Tag>>();

export function closingTagOf(state: StateBlock | StateInline, opening: Tag): Tag | undefined {
  return remember(closingsByText, state, () => closingTags(tagsIn(state.src))).get(opening.start);
}

export function tagOnLine(state: StateBlock, line: number): Tag | undefined {
  return firstCharacter(state, line) === '<' ? tagAt(state.src, textStart(state, line)) : undefined;
}

/** Whether the element that `opening` starts is closed before `endLine`, and no text follows it on its line. */
export function isTagBlock(state: StateBlock, opening: Tag, endLine: number): boolean {
  const last = lastTagOf(state, opening);
  return last !== undefined && last.end <= (state.eMarks[endLine - 1] ?? 0) && restOfLine(state, last) !== undefined;
}

/** The parts of an element for which `isTagBlock` holds. */
export function tagBlock(state: StateBlock, opening: Tag, line: number): TagBlock {
  const last = lastTagOf(state, opening) ?? opening;
  const lineOf = (offset: number): number => {
    let at = line;
    while ((state.eMarks[at] ?? offset) < offset) at++;
    return at;
  };
  const [contentLine, lastLine] = [lineOf(opening.end), lineOf(last.end)];
  if (last === opening) return { opening, closing: '', content: '', contentLine, endLine: lastLine + 1 };

  const closing = last.source + restOfLine(state, last);
  const indent = Math.max(state.sCount[state.skipEmptyLines(contentLine + 1)] ?? 0, 0);
  const first = state.src.slice(opening.end, state.eMarks[contentLine]).trimStart();
  const text =
    lastLine > contentLine ? `${first}\n${state.getLines(contentLine + 1, lastLine + 1, indent, false)}` : first;
  return { opening, closing, content: text.slice(0, -closing.length).trimEnd(), contentLine, endLine: lastLine + 1 };
}

/** Adds the tokens of an element's content, read as a text of its own, and moves past the element. */
export function readTagContent(state: StateBlock, { content, contentLine, endLine }: TagBlock): void {
  const tokens: Token[] = [];
  const inner = new state.md.block.State(`${content}\n`, state.md, state.env, tokens);
  inner.level = state.level;
  state.md.block.tokenize(inner, 0, inner.lineMax);
  for (const token of tokens) {
    token.map &&= [token.map[0] + contentLine, token.map[1] + contentLine];
    state.tokens.push(token);
  }
  state.line = endLine;
}

function lastTagOf(state: StateBlock, opening: Tag): Tag | undefined {
  return opening.form === 'self-closing' ? opening : closingTagOf(state, opening);
}

function restOfLine({ src }: StateBlock, { end }: Tag): string | undefined {
  REST_OF_LINE.lastIndex = end;
  return REST_OF_LINE.exec(src)?.[0];
}
