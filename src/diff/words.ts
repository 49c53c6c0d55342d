import { isAscii } from '../support/collections.ts';

/** The words of a text, without the white space between them, and where each starts. */
export interface Words {
  readonly texts: string[];
  readonly starts: number[];
}

/** Scripts written without spaces, in which each character counts as a word. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const LETTERS = String.raw`(?:(?!${UNSPACED})[\p{L}\p{N}]\p{M}*){1,100}`;
/** One character as a reader sees it, so that a highlight never cuts a flag, an accent or a joined emoji in two. */
const CHARACTER = String.raw`\p{RI}{2}|\S(?:[\p{M}\p{Emoji_Modifier}]|\u200d\S){0,100}`;

const WORD = new RegExp(`${LETTERS}|${CHARACTER}`, 'gu');
/** The same for ASCII, and several times as fast. */
const ASCII_WORD = /[A-Za-z0-9]{1,100}|\S/g;

/** The words and punctuation marks between two offsets. */
export function splitWords(text: string, start = 0, end = text.length): Words {
  const part = text.slice(start, end);
  const texts = part.match(isAscii(part) ? ASCII_WORD : WORD) ?? [];
  const starts: number[] = [];
  let at = 0;
  for (const word of texts) {
    at = part.indexOf(word, at);
    starts.push(start + at);
    at += word.length;
  }
  return { texts, starts };
}
