import type { StateInline } from 'markdown-it';
import { once } from '../../../support/collections.ts';
import { lazyPackage } from '../../../support/lazy.ts';
import type { Feature } from '../feature.ts';
import { matchHere } from '../spans.ts';

const gemoji = lazyPackage<typeof import('gemoji')>('gemoji');

/** Not inside a word or a number, so that `1:100:2` stays as it is. */
const SHORT_CODE = /(?<![a-zA-Z\d]):([a-z\d_+-]{1,50}):(?![a-zA-Z\d])/y;

/** Other sets of short codes spell out Unicode's description, as in `:man_raising_hand:`. */
const emojiByName = once(() => {
  const described = gemoji().gemoji.filter(({ description }) => description.includes(' '));
  return new Map([
    ...described.map(({ description, emoji }) => [description.toLowerCase().replace(/\W+/g, '_'), emoji] as const),
    ...Object.entries(gemoji().nameToEmoji),
  ]);
});

/** GitHub's short codes, such as `:tada:`. */
export const emoji: Feature = {
  addInlineRules: ({ inline }) => inline.ruler.push('emoji', emojiRule),
  nodes: { emoji: ({ token }) => ({ type: 'text', value: token.content, written: token.markup }) },
};

function emojiRule(state: StateInline, silent: boolean): boolean {
  const [markup, name = ''] = matchHere(state, SHORT_CODE) ?? [];
  const content = markup && emojiByName().get(name);
  if (!markup || !content) return false;
  if (!silent) Object.assign(state.push('emoji', '', 0), { content, markup });
  state.pos += markup.length;
  return true;
}
