import type { Feature } from '../feature.ts';

const BLOCK_ID = /(?:^|\s|(?<=\]\]))(\^[a-zA-Z\d-]{1,64})$/;

/** Obsidian's `^id` at the end of a paragraph or a heading. */
export const blockIds: Feature = {
  findBlocks(source, find) {
    const blocks = find(source);
    if (!source.includes('^')) return blocks;
    for (const [at, token] of blocks.tokens.entries()) {
      const opening = blocks.tokens[at - 1];
      const match = token.type === 'inline' && /^(?:p|h\d)$/.test(opening?.tag ?? '') && BLOCK_ID.exec(token.content);
      if (!opening || !match) continue;
      opening.meta = { id: match[1] };
      token.content = token.content.slice(0, match.index).trimEnd();
    }
    return blocks;
  },
};
