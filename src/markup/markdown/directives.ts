import type { StateBlock, StateInline } from 'markdown-it';
import { directiveEnds } from '../directives.ts';
import { LineCounter } from '../lines.ts';

/** An underline or a definition, which makes the text above it a heading or a term. */
const CLAIMS_TEXT_ABOVE = /^(?:(?:=+|-+)\s*$|[:~] )/;

const endsByText = new WeakMap<StateInline, ReadonlyMap<number, number>>();
const lastLinesByPage = new WeakMap<StateBlock, ReadonlyMap<number, number>>();

/** `[{…}]()`. What it holds is not Markdown. */
export function directiveRule(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith('[{', state.pos)) return false;
  const ends = endsByText.get(state) ?? directiveEnds(state.src);
  endsByText.set(state, ends);
  const end = ends.get(state.pos);
  if (end === undefined || end + 2 > state.posMax || !state.src.startsWith('()', end)) return false;
  if (!silent) state.push('directive', '', 0).content = state.src.slice(state.pos, end + 2);
  state.pos = end + 2;
  return true;
}

/** A paragraph that goes on to the end of a plugin's body, whatever empty lines, lists or headings that holds. */
export function directiveParagraphRule(state: StateBlock, firstLine: number, endLine: number): boolean {
  const lastLines = lastLinesByPage.get(state) ?? lastLinesOfDirectives(state.src);
  lastLinesByPage.set(state, lastLines);
  if (lastLines.size === 0) return false;

  let holdsDirective = false;
  let line = firstLine;
  do {
    for (let last = lastLines.get(line); last !== undefined && last < endLine; last = lastLines.get(line)) {
      holdsDirective = true;
      line = last;
    }
    line++;
  } while (line < endLine && !endsParagraph(state, line, endLine));
  if (!holdsDirective) return false;

  state.push('paragraph_open', 'p', 1).map = [firstLine, line];
  const inline = state.push('inline', '', 0);
  inline.content = state.getLines(firstLine, line, state.blkIndent, false).trim();
  inline.map = [firstLine, line];
  state.push('paragraph_close', 'p', -1);
  state.line = line;
  return true;
}

function endsParagraph(state: StateBlock, line: number, endLine: number): boolean {
  if (state.isEmpty(line) || CLAIMS_TEXT_ABOVE.test(state.getLines(line, line + 1, 0, false).trimStart())) return true;
  const { parentType } = state;
  state.parentType = 'paragraph';
  const startsBlock = state.md.block.ruler.getRules('paragraph').some((rule) => rule(state, line, endLine, true));
  state.parentType = parentType;
  return startsBlock;
}

/** For each line, from 0, on which a directive of several lines starts, the line on which it ends. */
function lastLinesOfDirectives(source: string): Map<number, number> {
  const lastLines = new Map<number, number>();
  if (!source.includes('}]()')) return lastLines;
  const ends = directiveEnds(source);
  const lines = new LineCounter(source, 0);
  const endLines = new Map(Array.from(ends.values(), (end) => [end, lines.lineAt(end)]));

  let line = 0;
  // Escapes and code spans are matched only to step over them.
  for (const { 0: mark, index } of source.matchAll(/\n|\[\{|\\[^\n]|(?<!`)(`{1,3})(?!`)[^\n]{1,500}?(?<!`)\1(?!`)/g)) {
    if (mark === '\n') line++;
    const end = mark === '[{' ? ends.get(index) : undefined;
    if (end === undefined || !source.startsWith('()', end)) continue;
    const lastLine = endLines.get(end) ?? line;
    if (lastLine > (lastLines.get(line) ?? line)) lastLines.set(line, lastLine);
  }
  return lastLines;
}
