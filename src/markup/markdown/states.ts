// markdown-it's parser states, with our own way of adding tokens. Its Token class sets every field through
// Object.defineProperty, which takes a quarter of the time that parsing does.
import type { MarkdownIt, Token } from 'markdown-it';
import { LimitExceeded } from '../../support/limits.ts';

/** More than any text spells out. Only the cells that fill up short table rows go past it. */
const TOKENS_PER_CHARACTER = 5;
const SPARE_TOKENS = 200_000;

/** It has Token's fields but not its methods, which only the renderer of the pinned version calls. */
function newToken(type: string, tag: string, nesting: Token['nesting'], level: number): Token {
  const fields = {
    type,
    tag,
    nesting,
    level,
    content: '',
    markup: '',
    info: '',
    block: false,
    hidden: false,
    attrs: null,
    map: null,
    meta: null,
    children: null,
  };
  return fields as Token;
}

export function attributeOf({ attrs }: Token, name: string): string {
  return String(attrs?.find(([key]) => key === name)?.[1] ?? '');
}

/** Also bounds the number of tokens. */
export function replaceBlockState({ block }: MarkdownIt): void {
  block.State = class extends block.State {
    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      if (this.tokens.length > SPARE_TOKENS + TOKENS_PER_CHARACTER * this.src.length) {
        throw new LimitExceeded('The tables have far more columns than their rows fill. Remove the empty ones.');
      }
      const token = newToken(type, tag, nesting, this.level + Math.min(nesting, 0));
      token.block = true;
      this.level += nesting;
      this.tokens.push(token);
      return token;
    }
  };
}

/** markdown-it places only blocks. This gives inline tokens a `map` too, of offsets into their block's text. */
export function replaceInlineState({ inline }: MarkdownIt): void {
  inline.State = class extends inline.State {
    override pushPending(): Token {
      const token = newToken('text', '', 0, this.pendingLevel);
      token.content = this.pending;
      this.pending = '';
      this.tokens.push(token);
      return token;
    }

    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      if (this.pending) this.pushPending();
      const token = newToken(type, tag, nesting, this.level + Math.min(nesting, 0));
      token.map = [this.pos, this.pos];
      // Emphasis is matched within one element, so each open element has its own list of marks.
      if (nesting > 0) this._prev_delimiters.push(this.delimiters);
      if (nesting !== 0) this.delimiters = nesting > 0 ? [] : (this._prev_delimiters.pop() ?? []);
      this.level += nesting;
      this.pendingLevel = this.level;
      this.tokens.push(token);
      this.tokens_meta.push(nesting > 0 ? { delimiters: this.delimiters } : undefined);
      return token;
    }
  };
}
