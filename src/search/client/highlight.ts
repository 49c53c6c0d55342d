import { fold, partsOf, termOf, type Word, wordsIn } from '../words.ts';

/** The terms that a query found, each with the number of the clause that it meets. */
export type Wanted = ReadonlyMap<string, number>;

export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly clause: number;
}

/** Plain text in pieces, of which every second one is a match. */
export type Marked = readonly string[];

/** In characters. */
const EXCERPT = { length: 170, lead: 40, searched: 20_000 };

export function marksIn(text: string, wanted: Wanted): Mark[] {
  return wordsIn(text).flatMap((word) => {
    const marks: Mark[] = [];
    const tryMark = (start: number, piece: string): boolean => {
      const clause = wanted.get(termOf(piece));
      if (clause !== undefined) marks.push({ start, end: start + piece.length, clause });
      return clause !== undefined;
    };
    if (!word.isUnspaced && tryMark(word.start, word.text)) return marks;
    let start = word.start;
    piecesOf(word).forEach((piece, at, pieces) => {
      if (pieces.length > 1 || word.isUnspaced) tryMark(start, piece);
      if (word.isUnspaced && at + 1 < pieces.length) tryMark(start, piece + pieces[at + 1]);
      start += piece.length;
    });
    return marks;
  });
}

/** A kana and the voicing sign after it are one character once folded. */
function piecesOf({ text, isUnspaced }: Word): string[] {
  return isUnspaced ? (text.match(/.[ﾞﾟ\u3099\u309a]?/gu) ?? []) : partsOf(text);
}

export function clausesMet(marks: readonly Mark[]): number {
  return new Set(marks.map(({ clause }) => clause)).size;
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
export function searchablePart(text: string, wanted: Wanted): string {
  const line = text.replace(/\s+/g, ' ').trim();
  if (line.length <= EXCERPT.searched) return line;
  const folded = fold(line);
  const places = [...wanted.keys()].map((term) => folded.indexOf(term)).filter((at) => at >= 0);
  const start = places.length > 0 ? Math.max(0, Math.min(...places) - EXCERPT.searched / 2) : 0;
  return line.slice(start, start + EXCERPT.searched);
}

/** The few lines of `text` that meet the most clauses, or else its beginning. */
export function excerptOf(text: string, marks: readonly Mark[]): Marked {
  let best = { from: 0, met: 0 };
  marks.forEach(({ start }, at) => {
    const near = marks.slice(at, at + 20).filter(({ end }) => end <= start + EXCERPT.length - 2 * EXCERPT.lead);
    const met = Math.max(1, clausesMet(near));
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
