// Two additions to markdown-it's parser states: a limit on the number of tokens, and positions for inline tokens.
import type { MarkdownIt, Token } from 'markdown-it';
import { LimitExceeded } from '../../support/limits.ts';

/** More than any text spells out. Only the cells that fill up short table rows go past it. */
const TOKENS_PER_CHARACTER = 5;
const SPARE_TOKENS = 200_000;

export function attributeOf(token: Token, name: string): string {
  return String(token.attrGet(name) ?? '');
}

/** Bounds the number of block tokens. */
export function replaceBlockState({ block }: MarkdownIt): void {
  block.State = class extends block.State {
    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      if (this.tokens.length > SPARE_TOKENS + TOKENS_PER_CHARACTER * this.src.length) {
        throw new LimitExceeded('The tables have far more columns than their rows fill. Remove the empty ones.');
      }
      return super.push(type, tag, nesting);
    }
  };
}

/** markdown-it places only blocks. This gives inline tokens a `map` too, of offsets into their block's text. */
export function replaceInlineState({ inline }: MarkdownIt): void {
  inline.State = class extends inline.State {
    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      const token = super.push(type, tag, nesting);
      token.map = [this.pos, this.pos];
      return token;
    }
  };
}
