import { isAscii } from '../../support/collections.ts';
import { fold, type Language } from '../language.ts';
import { normalize, termsOf, wordsIn } from '../words.ts';
import type { Finder, Range } from './phrases.ts';

/** What to mark for a query. */
export interface Wanted {
  /** The folded terms that it found, each with the number of its word that the term stands for. */
  readonly terms: ReadonlyMap<string, number>;
  /** Its phrases and paths. */
  readonly phrases: readonly Finder[];
}

export interface Mark extends Range {
  /** The number of a word, or a phrase. */
  readonly of: number | Finder;
}

/** Plain text in pieces, of which every second one is a match. */
export type Marked = readonly string[];

/** In characters. */
const EXCERPT = { length: 170, lead: 40, searched: 20_000 };
/** A place with a phrase is better than any with loose words alone. */
const PHRASE_WEIGHT = 1000;

export const isPhrase = ({ of }: Mark): boolean => typeof of !== 'number';

/** The places in a text that hold what is wanted, in order. They may overlap. */
export function marksIn(text: string, { terms, phrases }: Wanted, language: Language): Mark[] {
  const marks = phrases.flatMap((find) => find(text).map((range): Mark => ({ ...range, of: find })));
  for (const written of mayHold(text, terms, language) ? wordsIn(text) : []) {
    for (const { text: term, start } of termsOf(written)) {
      const word = terms.get(fold(normalize(term), language));
      if (word !== undefined) marks.push({ start, end: start + term.length, of: word });
    }
  }
  return marks.sort((a, b) => a.start - b.start);
}

/** Most sections of a page have none of the terms. Where folding only lowers the case, that is quickly seen. */
function mayHold(text: string, terms: Wanted['terms'], language: Language): boolean {
  if (language.respell || !isAscii(text)) return true;
  const lowered = text.toLowerCase();
  return [...terms.keys()].some((term) => lowered.includes(term));
}

/** How much of the query these marks stand for: the number of its words, and far more for each of its phrases. */
export function coverage(marks: readonly Mark[]): number {
  const different = new Map(marks.map((mark) => [mark.of, isPhrase(mark) ? PHRASE_WEIGHT : 1]));
  return [...different.values()].reduce((sum, weight) => sum + weight, 0);
}

/** Cuts `text` from `start` to `end` at the marks. Marks that touch become one. */
export function marked(text: string, marks: readonly Mark[], start = 0, end = text.length): Marked {
  const pieces: string[] = [];
  let at = start;
  for (const mark of marks) {
    if (mark.start < start || mark.end > end || mark.end <= at) continue;
    if (mark.start <= at && pieces.length > 0) pieces[pieces.length - 1] += text.slice(at, mark.end);
    else pieces.push(text.slice(at, mark.start), text.slice(mark.start, mark.end));
    at = mark.end;
  }
  return [...pieces, text.slice(at, end)];
}

/** A text on one line. Of a very long one, only the part around its first match is kept. */
export function searchablePart(text: string, wanted: Wanted, language: Language): string {
  const line = text.replace(/\s+/g, ' ').trim();
  if (line.length <= EXCERPT.searched) return line;
  const folded = fold(line.toLowerCase(), language);
  const ofTerms = [...wanted.terms.keys()].map((term) => folded.indexOf(term)).filter((at) => at >= 0);
  const ofPhrases = wanted.phrases.flatMap((find) => find(line)[0]?.start ?? []);
  const places = ofPhrases.length > 0 ? ofPhrases : ofTerms;
  const start = places.length > 0 ? Math.max(0, Math.min(...places) - EXCERPT.searched / 2) : 0;
  return line.slice(start, start + EXCERPT.searched);
}

/** The few lines of `text` that have the most of the query, or else its beginning. */
export function excerptOf(text: string, marks: readonly Mark[]): Marked {
  let best = { start: 0, end: 0, met: 0 };
  marks.forEach((mark, at) => {
    const near = marks.slice(at, at + 20).filter(({ end }) => end <= mark.start + EXCERPT.length - 2 * EXCERPT.lead);
    const met = coverage([mark, ...near]);
    if (met > best.met) best = { ...mark, met };
  });
  const start = best.start <= EXCERPT.lead ? 0 : Math.min(best.start, boundaryAfter(text, best.start - EXCERPT.lead));
  const end = boundaryAfter(text, Math.max(start + EXCERPT.length, best.end));
  const pieces = [...marked(text, marks, start, end)];
  if (start > 0) pieces[0] = `… ${pieces[0]}`;
  if (end < text.length) pieces[pieces.length - 1] += '…';
  return pieces;
}

/** The start of the next word if that is near, and never the middle of a surrogate pair. */
function boundaryAfter(text: string, at: number): number {
  const space = text.slice(at, at + 20).indexOf(' ');
  if (space >= 0) return at + space + 1;
  return /[\udc00-\udfff]/.test(text.charAt(at)) ? at + 1 : at;
}
