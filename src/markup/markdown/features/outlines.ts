import type { StateInline } from 'markdown-it';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';
import { type Construct, takeUnread, UNREAD_NODES } from '../unread.ts';

/** At the start of a line: some properties, a drawer such as `:LOGBOOK:`, or an edge of a `#+BEGIN_QUERY` block. */
const AT_LINE_START =
  /(?<![^\n])(?:[\w.-]{1,60}::(?: .*|(?=\n|$))|:[A-Z]{1,20}:\n[\s\S]{0,5000}?:END:|#\+(?:BEGIN|END)_.*)/y;
const MACRO = /\{\{[^{}\n]{1,1000}\}\}/y;
const BLOCK_REFERENCE = /\(\([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\)\)/y;
const BEFORE_FIRST_HYPHEN = '((12345678'.length;

/** What Logseq's outlines have beyond Markdown's lists: properties, block references, queries and macros. None is applied. */
export const outlines: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.before('text', 'outline', outlineRule),
  nodes: UNREAD_NODES,
};

function constructOf(opening: string): Construct {
  return { kind: 'outline', name: 'Logseq', opening, argumentText: opening };
}

function outlineRule(state: StateInline, silent: boolean): boolean {
  const written = (matchHere(state, AT_LINE_START) ?? matchHere(state, MACRO))?.[0];
  return written ? takeUnread(state, constructOf(written), silent) : !silent && takeBlockReference(state);
}

/** markdown-it does not stop at a parenthesis, so this looks back from the first hyphen of the id. */
function takeBlockReference(state: StateInline): boolean {
  if (state.src[state.pos] !== '-' || state.pending.length < BEFORE_FIRST_HYPHEN) return false;
  BLOCK_REFERENCE.lastIndex = state.pos - BEFORE_FIRST_HYPHEN;
  const written = BLOCK_REFERENCE.exec(state.src)?.[0];
  if (!written || BLOCK_REFERENCE.lastIndex > state.posMax) return false;
  state.pending = state.pending.slice(0, -BEFORE_FIRST_HYPHEN);
  state.pos -= BEFORE_FIRST_HYPHEN;
  return takeUnread(state, constructOf(written), false);
}
