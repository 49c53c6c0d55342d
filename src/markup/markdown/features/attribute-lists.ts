import type { StateInline } from 'markdown-it';
import { ANY_ATTRIBUTES } from '../attributes.ts';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';

const LIST = new RegExp(String.raw`\{:? *(?:${ANY_ATTRIBUTES}) *\}`, 'uy');
/** What no sentence has in braces. */
const CERTAINLY_ATTRIBUTES = /^\{(?::| *(?:[.#]|data-))/;

/** Attributes of any name, as in `{ loading=lazy }`. MkDocs and Jekyll read them after an element, or last in a block. */
export const attributeLists: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('attribute_list', listRule),
};

function listRule(state: StateInline, silent: boolean): boolean {
  const source = matchHere(state, LIST)?.[0];
  if (source === undefined) return false;
  const before = state.src.charAt(state.pos - 1);
  const followsElement = state.pending === '' && /[)\]`*_:>+]/.test(before);
  const endsBlock = state.pos + source.length === state.src.length && /\s/.test(before);
  if (!followsElement && !(endsBlock && CERTAINLY_ATTRIBUTES.test(source))) return false;
  // The `markup` tells that these characters count for a heading's ids, as they did when they were not read.
  if (!silent) Object.assign(state.push('attributes', '', 0), { content: source, markup: source });
  state.pos += source.length;
  return true;
}
