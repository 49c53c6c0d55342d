import type { StateInline } from 'markdown-it';
import { lazyPackage } from '../../../support/lazy.ts';
import type { Feature } from '../feature.ts';

const gemoji = lazyPackage<typeof import('gemoji')>('gemoji');

/** Not inside a word or a number, so that `1:100:2` stays as it is. */
const SHORT_CODE = /(?<![a-zA-Z\d]):([a-z\d_+-]{1,50}):(?![a-zA-Z\d])/y;

/** GitHub's short codes, such as `:tada:`. */
export const emoji: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('emoji', emojiRule),
  nodes: { emoji: ({ token }) => ({ type: 'text', value: token.content, written: token.markup }) },
};

function emojiRule(state: StateInline, silent: boolean): boolean {
  SHORT_CODE.lastIndex = state.pos;
  const [written, name = ''] = SHORT_CODE.exec(state.src) ?? [];
  if (!written || state.pos + written.length > state.posMax || !Object.hasOwn(gemoji().nameToEmoji, name)) return false;
  if (!silent) Object.assign(state.push('emoji', '', 0), { content: gemoji().nameToEmoji[name], markup: written });
  state.pos += written.length;
  return true;
}
