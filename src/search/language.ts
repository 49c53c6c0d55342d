import { isAscii, withoutAccents } from '../support/collections.ts';

/** How search treats the words of one language. */
export interface Language {
  /** Its name in the packages of stemmers and stop words. Absent for a language that they lack. */
  readonly stemmer?: string;
  /** For a language that writes compounds or prefixes as one word: how many letters, at least, precede an inner word. */
  readonly shortestLead?: number;
  /** Makes spellings alike that readers take for the same word. */
  readonly respell?: (folded: string) => string;
}

/** The part of a language that is loaded only for a site in that language, and only to answer queries. */
export interface Stemming {
  stem(word: string): string;
  /** Words too common to say what a page is about. */
  readonly stopWords: readonly string[];
}

export const NO_STEMMING: Stemming = { stem: (word) => word, stopWords: [] };

const NORWEGIAN: Language = { stemmer: 'norwegian', shortestLead: 3 };

/** By the first part of a language tag. */
export const LANGUAGES: ReadonlyMap<string, Language> = new Map<string, Language>([
  ['ar', { stemmer: 'arabic', shortestLead: 1 }],
  ['bg', { stemmer: 'bulgarian' }],
  ['da', { stemmer: 'danish', shortestLead: 3 }],
  // Mueller is Müller, but the "ue" of Steuer and Quelle is no umlaut.
  ['de', { stemmer: 'german', shortestLead: 3, respell: (word) => word.replace(/(?<=[ao]|(?<![aeiouq])u)e/g, '') }],
  ['el', { stemmer: 'greek' }],
  ['en', { stemmer: 'english' }],
  ['es', { stemmer: 'spanish' }],
  ['fi', { stemmer: 'finnish', shortestLead: 3 }],
  ['fr', { stemmer: 'french' }],
  ['ga', { stemmer: 'irish' }],
  ['hi', { stemmer: 'indian' }],
  ['hu', { stemmer: 'hungarian', shortestLead: 3 }],
  ['hy', { stemmer: 'armenian' }],
  ['id', { stemmer: 'indonesian', shortestLead: 2 }],
  ['it', { stemmer: 'italian' }],
  ['lt', { stemmer: 'lithuanian' }],
  ['nb', NORWEGIAN],
  ['ne', { stemmer: 'nepali' }],
  // The plural of maan is manen.
  ['nl', { stemmer: 'dutch', shortestLead: 3, respell: (word) => word.replace(/([aeou])\1/g, '$1') }],
  ['nn', NORWEGIAN],
  ['no', NORWEGIAN],
  ['pt', { stemmer: 'portuguese' }],
  ['ro', { stemmer: 'romanian' }],
  ['ru', { stemmer: 'russian' }],
  ['sr', { stemmer: 'serbian' }],
  ['sv', { stemmer: 'swedish', shortestLead: 3 }],
  ['ta', { stemmer: 'tamil' }],
  ['tr', { stemmer: 'turkish' }],
  ['uk', { stemmer: 'ukrainian' }],
]);

export function languageOf(tag: string): Language {
  return LANGUAGES.get(tag.toLowerCase().replace(/-.*/, '')) ?? {};
}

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

/** A lower-case word without its accents, which is how words are sorted and compared. */
export function fold(word: string, { respell }: Language): string {
  const plain = isAscii(word)
    ? word
    : withoutAccents(word)
        .replace(HEBREW_AND_ARABIC_VOWELS, '')
        .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
  return respell ? respell(plain) : plain;
}
