// The tokenizer. Pages, queries and excerpts all go through it, so that they are cut into words alike.
import { beautify } from '../markup/names.ts';
import { isAscii } from '../support/collections.ts';

/** Scripts that do not put a space after each word. `ー` lengthens a vowel in either kind of kana. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}ーｰﾞﾟ\u3099\u309a`;
const LETTER = String.raw`[\p{L}\p{N}\p{M}]`;
/** The soft hyphen and the zero-width joiners, which do not end a word. */
const INVISIBLE = String.raw`\u00ad|\u200c|\u200d|\u2060`;
const JOINER = String.raw`[.\u2010\u2011-]|__?`;
const PICTURE = String.raw`(?![©®™])\p{Extended_Pictographic}`;
/** What may follow a picture: a skin tone, or the choice between its coloured and its plain form. */
const VARIATION = String.raw`(?:\p{Emoji_Modifier}|\ufe0e|\ufe0f)`;
/** A flag, or pictures that are joined into one. */
const EMOJI = String.raw`\p{Regional_Indicator}{2}|${PICTURE}${VARIATION}?(?:\u200d${PICTURE}${VARIATION}?){0,9}`;

/** Segments with joiners between them. The bounds keep the expression's stack small on a page that is one endless word. */
function joined(segment: string, letter: string): string {
  return `${segment}(?:(?:${JOINER})${segment}){0,30}(?:\\+\\+|#(?!${letter}))?`;
}

const SPACED_LETTER = `(?![${UNSPACED}])${LETTER}`;
const WORD = new RegExp(
  `((?:(?=${LETTER})[${UNSPACED}]){1,9999})|${EMOJI}|${joined(`${SPACED_LETTER}(?:${SPACED_LETTER}|${INVISIBLE}){0,300}`, SPACED_LETTER)}`,
  'gu',
);
/** The same for ASCII text, which it reads several times faster. */
const ASCII_WORD = new RegExp(joined('[A-Za-z\\d]{1,301}', '[A-Za-z\\d]'), 'g');
const JOINERS = new RegExp(JOINER, 'g');
const IGNORED = new RegExp(`${INVISIBLE}|(?<=${PICTURE})${VARIATION}`, 'gu');
const STARTS_WITH_EMOJI = new RegExp(`^(?:${EMOJI})`, 'u');

/** Longer words are cut to this many characters, in pages and in queries alike. */
const LONGEST_WORD = 64;

/** A piece of a text, as it is written there. */
export interface Span {
  readonly text: string;
  readonly start: number;
}

/** Letters and digits, with the punctuation of technical words: `mirror`, `WikiWord`, `10.0.3.7`, `foo_bar`, `c++`. Or an emoji. */
export interface Word extends Span {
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

export function isEmoji(word: string): boolean {
  return STARTS_WITH_EMOJI.test(word);
}

/** A word as the index stores it: in lower case, without invisible characters, skin tones and differences of width. */
export function normalize(word: string): string {
  // NFKC spells a few letters with a space, which would end the word in a key.
  const plain = isAscii(word)
    ? word
    : word.replace(IGNORED, '').normalize('NFKC').replaceAll('\u2010', '-').replaceAll(' ', '');
  return plain.toLowerCase().slice(0, LONGEST_WORD);
}

/** `shelf-list` gives `shelf` and `list`. An unspaced run gives its characters, a kana with its voicing sign. */
export function segmentsOf({ text, start, isUnspaced }: Word): Span[] {
  return locate(isUnspaced ? (text.match(/.[ﾞﾟ\u3099\u309a]?/gu) ?? []) : text.split(JOINERS), { text, start });
}

/** `WikiWord2` gives `Wiki`, `Word` and `2`, and `C++` gives `C`. A plain segment is its own only part. */
export function partsOf(segment: Span): Span[] {
  const letters = segment.text.replace(/[+#]+$/, '');
  const parts = isAscii(letters) ? letters.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) : beautify(letters).split(' ');
  return locate(parts ?? [], segment);
}

/** Each two neighbouring characters of an unspaced run. A substring is found by finding all of its pairs. */
export function pairsOf(characters: readonly Span[]): Span[] {
  return characters.slice(0, -1).map(({ text, start }, at) => ({ text: text + characters[at + 1]?.text, start }));
}

/**
 * Everything that a word is indexed under: its segments, their parts, and its tails.
 * The tails of `app-v2.11.zip` are `app-v2.11.zip`, `v2.11.zip`, `2.11.zip` and `11.zip`, so `2.11` begins one of them.
 */
export function termsOf(word: Word): Span[] {
  if (/^[A-Z]?[a-z]+$/.test(word.text)) return [word];
  const segments = segmentsOf(word);
  if (word.isUnspaced) return segments.concat(pairsOf(segments));
  const terms: Span[] = [];
  const addTail = ({ start }: Span): number => terms.push({ text: word.text.slice(start - word.start), start });
  for (const segment of segments) {
    const parts = partsOf(segment).filter(({ text }) => text !== segment.text);
    terms.push(segment, ...parts);
    if (segment === segments.at(-1)) break;
    addTail(segment);
    const last = parts.at(-1);
    if (last && /^\d+$/.test(last.text)) addTail(last);
  }
  return terms;
}

/** Whether a term is a tail that holds this technical word, as `2.11.zip` holds `2.11`. */
export function beginsWithSegments(term: string, word: string): boolean {
  return term.startsWith(word) && /[._-]/.test(word) && /[._-]/.test(term.charAt(word.length));
}

/** Finds where each of these pieces of a span lies. */
function locate(pieces: readonly string[], { text, start }: Span): Span[] {
  let end = 0;
  return pieces.map((piece) => {
    const offset = text.indexOf(piece, end);
    end = offset + piece.length;
    return { text: piece, start: start + offset };
  });
}
