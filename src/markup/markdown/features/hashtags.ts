import type { StateInline } from 'markdown-it';
import { parseDirective } from '../../directives.ts';
import { unshown } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';
import type { Frame } from '../stack.ts';

const CHARACTER = String.raw`[\p{L}\p{M}\p{N}\p{Extended_Pictographic}\p{Emoji_Modifier}\u200d_/-]`;
/** It starts a word, and is more than a number, so `C#`, `page#part` and `#1984` are text. */
const HASHTAG = new RegExp(
  String.raw`(?<=^|\s|(?:^|\s)[*_=~]{1,3})#(?![\d/_-]*(?!${CHARACTER}))(${CHARACTER}{1,200})`,
  'uy',
);

/** Obsidian's `#tag` and `#tag/part`. */
export const hashtags: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('hashtag', hashtagRule),
  nodes: { hashtag },
};

function hashtagRule(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '#' || state.linkLevel > 0) return false;
  // A final underscore is more likely the end of emphasis.
  const written = matchHere(state, HASHTAG)?.[0].replace(/[/_]+$/, '');
  if (!written) return false;
  if (!silent) state.push('hashtag', '', 0).content = written;
  state.pos += written.length;
  return true;
}

/** The empty text gives a heading the id that it has with the tag's letters. */
function hashtag({ token: { content }, line }: Frame): Node {
  const call = parseDirective(`Tag '${content.slice(1)}'`, content, line);
  return { type: 'fragment', children: [unshown(content), call] };
}
