import type { StateBlock, Token } from 'markdown-it';
import type { Callout } from '../tree.ts';
import { firstCharacter, lineText } from './block-lines.ts';

const QUOTED_MARK = /^\[!([\p{L}\p{N}_-]{1,40})(?:\|[^\]\n]*)?\]([+-]?)(?:[ \t]+|$)/u;
const ADMONITION =
  /^(!!!|\?\?\?\+?)[ \t]*([\w-]+)(?: inline(?: end)?)?(?:[ \t]+"(.*)")?[ \t]*$|^===[+!]{0,2} +"(.*)"[ \t]*$/;
const INDENT = 4;

const FOLDS: ReadonlyMap<string, Callout['fold']> = new Map([
  ['-', 'closed'],
  ['+', 'open'],
  ['???', 'closed'],
  ['???+', 'open'],
]);

export function calloutOf(quote: Token): Callout | undefined {
  return quote.meta?.callout as Callout | undefined;
}

/** GitHub's `> [!NOTE]` and Obsidian's `> [!tip]- Title`. The rest is read as any quote is. */
export function quotedCalloutRule(state: StateBlock, line: number): boolean {
  const quote = state.tokens.at(-1);
  if (quote?.type !== 'blockquote_open' || calloutOf(quote)) return false;
  const written = lineText(state, line);
  const [mark, kind = '', fold = ''] = QUOTED_MARK.exec(written) ?? [];
  if (mark === undefined) return false;
  addHeader(state, quote, { kind, fold, title: written.slice(mark.length) }, line);
  return true;
}

/** MkDocs' `!!! note "Title"` and `??? note`, with an indented body. A content tab, `=== "Title"`, is shown open. */
export function admonitionRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const indent = state.sCount[line] ?? 0;
  if (indent - state.blkIndent >= INDENT || !'!?='.includes(firstCharacter(state, line))) return false;
  const [written, fold = '', kind = 'tab', title, tabTitle] = ADMONITION.exec(lineText(state, line)) ?? [];
  if (written === undefined || silent) return written !== undefined;

  let end = line + 1;
  while (end < endLine && (state.isEmpty(end) || (state.sCount[end] ?? 0) >= indent + INDENT)) end++;
  const quote = state.push('blockquote_open', 'blockquote', 1);
  quote.map = [line, end];
  addHeader(state, quote, { kind, fold, title: title ?? tabTitle ?? '' }, line);

  const { blkIndent, lineMax } = state;
  state.blkIndent = indent + INDENT;
  state.lineMax = end;
  state.md.block.tokenize(state, line + 1, end);
  Object.assign(state, { blkIndent, lineMax, line: end });
  state.push('blockquote_close', 'blockquote', -1);
  return true;
}

function addHeader(
  state: StateBlock,
  quote: Token,
  { kind, fold, title }: { kind: string; fold: string; title: string },
  line: number,
): void {
  const callout: Callout = { kind: kind.toLowerCase(), hasTitle: title.trim() !== '', fold: FOLDS.get(fold) };
  quote.meta = { callout };
  state.line = line + 1;
  if (!callout.hasTitle) return;
  state.push('paragraph_open', 'p', 1).map = [line, line + 1];
  state.push('inline', '', 0).content = title.trim();
  state.push('paragraph_close', 'p', -1);
}
