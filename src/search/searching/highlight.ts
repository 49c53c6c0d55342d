import { isAscii } from '../../support/collections.ts';
import { fold, type Language } from '../language.ts';
import { normalize, termsOf, wordsIn } from '../words.ts';

/** The folded terms that a query found, each with the number of the query's word that it stands for. */
export type Wanted = ReadonlyMap<string, number>;

export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly word: number;
}

/** Plain text in pieces, of which every second one is a match. */
export type Marked = readonly string[];

/** In characters. */
const EXCERPT = { length: 170, lead: 40, searched: 20_000 };

/** The places in a text that hold a wanted term, in order. They may overlap. */
export function marksIn(text: string, wanted: Wanted, language: Language): Mark[] {
  if (!mayHold(text, wanted, language)) return [];
  const marks: Mark[] = [];
  for (const written of wordsIn(text)) {
    for (const { text: term, start } of termsOf(written)) {
      const word = wanted.get(fold(normalize(term), language));
      if (word !== undefined) marks.push({ start, end: start + term.length, word });
    }
  }
  return marks.sort((a, b) => a.start - b.start);
}

/** Most sections of a page have none of the terms. Where folding only lowers the case, that is quickly seen. */
function mayHold(text: string, wanted: Wanted, language: Language): boolean {
  if (language.respell || !isAscii(text)) return true;
  const lowered = text.toLowerCase();
  return [...wanted.keys()].some((term) => lowered.includes(term));
}

/** How many of the query's words these marks stand for. */
export function wordsMet(marks: readonly Mark[]): number {
  return new Set(marks.map(({ word }) => word)).size;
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
  const places = [...wanted.keys()].map((term) => folded.indexOf(term)).filter((at) => at >= 0);
  const start = places.length > 0 ? Math.max(0, Math.min(...places) - EXCERPT.searched / 2) : 0;
  return line.slice(start, start + EXCERPT.searched);
}

/** The few lines of `text` that have the most of the query's words, or else its beginning. */
export function excerptOf(text: string, marks: readonly Mark[]): Marked {
  let best = { from: 0, met: 0 };
  marks.forEach(({ start }, at) => {
    const near = marks.slice(at, at + 20).filter(({ end }) => end <= start + EXCERPT.length - 2 * EXCERPT.lead);
    const met = Math.max(1, wordsMet(near));
    if (met > best.met) best = { from: start, met };
  });
  const start = best.from <= EXCERPT.lead ? 0 : Math.min(best.from, boundaryAfter(text, best.from - EXCERPT.lead));
  const end = boundaryAfter(text, start + EXCERPT.length);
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
