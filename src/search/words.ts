// How text becomes terms. The build and the browser share this, so that a query is cut just as the pages were.
import { beautify } from '../markup/names.ts';
import { isAscii, withoutAccents } from '../support/collections.ts';

/** Longer words are cut to this many characters, in pages and in queries alike. */
export const LONGEST_TERM = 64;

/** Scripts that do not put a space after each word. `ー` lengthens a vowel in either kind of kana. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}ーｰﾞﾟ\u3099\u309a`;
const WORD_PART = String.raw`[\p{L}\p{N}\p{M}]`;
// The bound keeps the expression's stack small on a page that is one endless word.
const WORD = new RegExp(`((?:(?=${WORD_PART})[${UNSPACED}]){1,9999})|(?:(?![${UNSPACED}])${WORD_PART}){1,9999}`, 'gu');
const ASCII_WORD = /[A-Za-z\d]{1,9999}/g;
const ASCII_PART = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;

/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
};
const HEBREW_AND_ARABIC_VOWELS = /[\u0591-\u05bd\u05c1\u05c2\u064b-\u0652]/g;

export interface Word {
  /** As written. */
  readonly text: string;
  readonly start: number;
  /** A run of Chinese, Japanese or the like, which may hold many words. */
  readonly isUnspaced: boolean;
}

export function wordsIn(text: string): Word[] {
  const pattern = isAscii(text) ? ASCII_WORD : WORD;
  const words: Word[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    words.push({ text: match[0], start: match.index, isUnspaced: match[1] !== undefined });
  }
  return words;
}

/** Without case, accents and differences of width. */
export function fold(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  return withoutAccents(text.normalize('NFKC').toLowerCase())
    .replace(HEBREW_AND_ARABIC_VOWELS, '')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

export function termOf(word: string): string {
  return fold(word).slice(0, LONGEST_TERM);
}

/** `WikiWord2` gives `Wiki`, `Word` and `2`. A plain word is its own only part. */
export function partsOf(word: string): string[] {
  return (isAscii(word) && word.match(ASCII_PART)) || beautify(word).split(' ');
}

/** Each two neighbouring characters. A substring is found by finding all of its pairs. */
export function pairsOf(characters: readonly string[]): string[] {
  return characters.slice(1).map((character, at) => characters[at] + character);
}

/** The terms that find a text, with repeats: words, the parts of WikiWords, and unspaced characters and their pairs. */
export function termsIn(text: string): string[] {
  const terms: string[] = [];
  for (const word of wordsIn(text)) {
    if (word.isUnspaced) {
      const characters = [...fold(word.text)];
      for (const term of characters.concat(pairsOf(characters))) terms.push(term);
    } else {
      const parts = partsOf(word.text);
      if (parts.length > 1) parts.push(word.text);
      for (const term of parts.map(termOf)) if (term !== '') terms.push(term);
    }
  }
  return terms;
}

/** What a whole title and a query have in common if one is exactly the other. Punctuation tells `C` from `C++`. */
export function wholeName(name: string): string {
  return fold(name).replace(/\s+/g, '');
}
