import type { Token } from 'markdown-it';
import type { Feature } from '../feature.ts';

const BLOCK_ID = /(?:^|\s|(?<=\]\]))(\^[a-zA-Z\d-]{1,64})$/;

/** Obsidian's `^id` at the end of a paragraph, a heading or a quote. */
export const blockIds: Feature = {
  findBlocks(source, find) {
    const blocks = find(source);
    if (!source.includes('^')) return blocks;
    for (const [at, token] of blocks.tokens.entries()) {
      const opening = blocks.tokens[at - 1];
      const match = token.type === 'inline' && /^(?:p|h\d)$/.test(opening?.tag ?? '') && BLOCK_ID.exec(token.content);
      if (!opening || !match) continue;
      const block = outermostQuoteEndingAt(blocks.tokens, at + 2) ?? opening;
      block.meta = { ...block.meta, id: match[1] };
      token.content = token.content.slice(0, match.index).trimEnd();
    }
    return blocks;
  },
};

/** The opening token of the quote or call-out that closes at `at`, or of the one around it if that closes too. */
function outermostQuoteEndingAt(tokens: readonly Token[], at: number): Token | undefined {
  let end = at;
  while (tokens[end]?.type === 'blockquote_close') end++;
  if (end === at) return undefined;
  const level = tokens[end - 1]?.level;
  let start = at - 1;
  while (start > 0 && tokens[start]?.level !== level) start--;
  return tokens[start];
}
