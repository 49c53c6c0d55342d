// Where a phrase or a path stands in a text. The index has no positions, so both are sought in the text itself.
import { fold, type Language } from '../language.ts';
import { isEmoji, normalize, partsOf, type Span, segmentsOf, wordsIn } from '../words.ts';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Gives the places in a text that hold one phrase or path. */
export type Finder = (text: string) => Range[];

/** What stands between the words of a path or an address, as in `etc/hosts`, `std::vec` or `ann@example.org`. */
const PATH_SEPARATOR = /[/\\@]|::/;

/** Case, accents and punctuation do not count. Neither do emoji, unless the phrase has one. */
export function phraseFinder(phrase: string, language: Language): Finder {
  const hasEmoji = wordsIn(phrase).some(({ text }) => isEmoji(text));
  const spell = ({ text }: Span): string => fold(normalize(text), language);
  /** A text is read in two ways: with its WikiWords whole, and with them in parts. */
  const readingsOf = (text: string): Span[][] => {
    const words = wordsIn(text).filter((word) => hasEmoji || !isEmoji(word.text));
    const segments = words.flatMap(segmentsOf);
    return [segments, segments.flatMap(partsOf)];
  };
  const wanted = readingsOf(phrase).map((spans) => spans.map(spell));
  return (text) =>
    readingsOf(text).flatMap((spans, reading) => {
      const [words, sought = []] = [spans.map(spell), wanted[reading]];
      return spans.flatMap(({ start }, at) => {
        const last = sought.every((word, next) => word === words[at + next]) && spans[at + sought.length - 1];
        return last ? { start, end: last.start + last.text.length } : [];
      });
    });
}

/** The path that a run of text without spaces holds, without the punctuation around it. */
export function pathIn(token: string): string | undefined {
  const [inner = ''] = /[\p{L}\p{N}].*[\p{L}\p{N}]/u.exec(token) ?? [];
  return PATH_SEPARATOR.test(inner) ? inner : undefined;
}

/** Punctuation counts, but case and the direction of a slash do not. The path's last word may be unfinished. */
export function pathFinder(path: string): Finder {
  const source = path.replace(/[/\\]|[$()*+.?[\]^{|}]/g, (sign) => ('/\\'.includes(sign) ? '[/\\\\]' : `\\${sign}`));
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])${source}`, 'giu');
  return (text) =>
    Array.from(text.matchAll(pattern), ({ 0: found, index }) => ({ start: index, end: index + found.length }));
}
