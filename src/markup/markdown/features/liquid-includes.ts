import type { StateInline } from 'markdown-it';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';
import { cutsFor, takeUnread, UNREAD_NODES, withHtmlCut } from '../unread.ts';
import { constructOf, INCLUDE_TAG } from './liquid.ts';

/** Jekyll's `{% include %}` and MkDocs's `{% include-markdown %}`. They are not followed, so a part of the page is missing. */
export const liquidIncludes: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('liquid_include', tagRule),
  findBlocks(source, find) {
    const { tokens, env } = find(source);
    return {
      tokens: source.includes('{%') ? withHtmlCut(tokens, (html) => cutsFor(html, INCLUDE_TAG, constructOf)) : tokens,
      env,
    };
  },
  nodes: UNREAD_NODES,
};

function tagRule(state: StateInline, silent: boolean): boolean {
  const written = matchHere(state, INCLUDE_TAG)?.[0];
  return written !== undefined && takeUnread(state, constructOf(written), silent);
}
