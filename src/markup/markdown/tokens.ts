// For the features that rearrange markdown-it's tokens after it has found the blocks.

import type { Token } from 'markdown-it';

/** A pair of tokens to put around the block that starts with `first`. */
export function tokensAround(first: Token, name: string, meta: Token['meta'] = null): [Token, Token] {
  const made = (type: string, nesting: Token['nesting']): Token =>
    ({ ...first, type, nesting, meta, tag: '', content: '', hidden: false }) as Token;
  return [made(`${name}_open`, 1), made(`${name}_close`, -1)];
}

/** The index of the last token of the block that starts at `start`. */
export function endOfBlock(tokens: readonly Token[], start: number): number {
  let end = start;
  for (let depth = tokens[end]?.nesting ?? 0; depth > 0 && end < tokens.length; ) depth += tokens[++end]?.nesting ?? 0;
  return end;
}
