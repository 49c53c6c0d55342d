import type { Env, Token } from 'markdown-it';
import { withoutComments } from './comments.ts';
import type { Reader } from './reader.ts';
import { hideBars, restoreBars } from './wiki-links.ts';

export interface Blocks {
  readonly tokens: readonly Token[];
  /** Where markdown-it keeps the link references between its two stages. */
  readonly env: Env;
}

/** markdown-it's first stage, with what the `folders` layout has to do to the text before it. */
export function findBlocks(source: string, reader: Reader): Blocks {
  if (!reader.isExtended) return tokenize(source, reader);
  const hidden = hideBars(source);
  let blocks = tokenize(hidden, reader);
  // Where HTML is allowed, markdown-it finds its comments.
  const marks = (reader.blocks.options.html ? ['%%'] : ['%%', '<!--']).filter((mark) => source.includes(mark));
  const shown = marks.length > 0 ? withoutComments(hidden, blocks.tokens, marks) : hidden;
  if (shown !== hidden) blocks = tokenize(shown, reader);
  if (hidden !== source) for (const token of blocks.tokens) token.content = restoreBars(token.content);
  return blocks;
}

function tokenize(source: string, { blocks }: Reader): Blocks {
  const tokens: Token[] = [];
  const env: Env = {};
  blocks.block.parse(source, blocks, env, tokens);
  return { tokens, env };
}
