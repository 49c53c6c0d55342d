// For the features that rearrange markdown-it's tokens after it has found the blocks.

import type { Token } from 'markdown-it';

/** A new token for the same lines as `model`. */
export function tokenLike(model: Token, fields: Partial<Token>): Token {
  return { ...model, tag: '', content: '', hidden: false, meta: null, ...fields } as Token;
}

/** A pair of tokens to put around the block that starts with `first`. */
export function tokensAround(first: Token, name: string, meta: Token['meta'] = null): [Token, Token] {
  return [
    tokenLike(first, { type: `${name}_open`, nesting: 1, meta }),
    tokenLike(first, { type: `${name}_close`, nesting: -1 }),
  ];
}

/** The index of the last token of the block that starts at `start`. */
export function endOfBlock(tokens: readonly Token[], start: number): number {
  let end = start;
  for (let depth = tokens[end]?.nesting ?? 0; depth > 0 && end < tokens.length; ) depth += tokens[++end]?.nesting ?? 0;
  return end;
}

/** The tokens of each block that is not inside another. */
export function* topLevelBlocks(tokens: readonly Token[]): Generator<readonly Token[]> {
  for (let start = 0, end = 0; start < tokens.length; start = end) {
    end = endOfBlock(tokens, start) + 1;
    yield tokens.slice(start, end);
  }
}
