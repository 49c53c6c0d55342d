import type { Encoding } from '../../../support/encoding.ts';
import { codeSpan, escapeLineStart, escapeText, reference } from './escape.ts';

export type Mark = '**' | '_' | '~~';

interface Piece {
  readonly kind: 'text' | 'code' | 'markup' | 'space' | 'open' | 'close';
  value: string;
}

/** Stands for nothing where Markdown demands something, such as in an empty item. */
export const BLANK = '&#32;';

const BREAK = '<br>';
const WORD_START = /^[^\s\p{P}\p{S}]/u;
const WORD_END = /[^\s\p{P}\p{S}]$/u;
const STARTS_HTML_BLOCK = /^<(?:!|\/?[\w-]+[\s/>])/;

/**
 * Puts running text together so that Markdown reads it back the same. Emphasis must hug its words, so white space and
 * opening marks are held back until it is known what follows them.
 */
export class Line {
  readonly #encoding: Encoding;
  readonly #wraps: boolean;
  readonly #pieces: Piece[] = [];
  #gap: string[] = [];
  #opening: Mark[] = [];

  /** With `wraps` the text is a paragraph, and keeps its line ends. */
  constructor(encoding: Encoding, wraps: boolean) {
    this.#encoding = encoding;
    this.#wraps = wraps;
  }

  text(value: string, kind: 'text' | 'code' = 'text'): void {
    for (const [part] of value.matchAll(/[ \t\n]+|[^ \t\n]+/g)) {
      if (/^[ \t\n]/.test(part)) this.#space(this.#wraps && part.includes('\n') ? '\n' : ' ');
      else this.#add(kind, part);
    }
  }

  code(value: string): void {
    if (value !== '') this.#add('code', value);
  }

  markup(value: string): void {
    if (value !== '') this.#add('markup', value);
  }

  lineBreak(clearsFloats: boolean): void {
    this.#gap.push(clearsFloats ? '<br clear="all">' : BREAK);
  }

  open(mark: Mark): void {
    const last = this.#pieces.at(-1);
    const goesOn = last?.kind === 'close' && last.value === mark && this.#gap.length + this.#opening.length === 0;
    if (goesOn) this.#pieces.pop();
    else this.#opening.push(mark);
  }

  close(mark: Mark): void {
    if (this.#opening.pop() === undefined) this.#pieces.push({ kind: 'close', value: mark });
  }

  finish(): string {
    const pieces = this.#pieces;
    pieces.push({ kind: 'space', value: this.#gap.filter((part) => part.trim()).join('') });
    for (const [at, piece] of pieces.entries()) this.#spell(piece, pieces[at - 1], pieces[at + 1]);
    preferStarsInWords(pieces);
    // Mending one mark can unsettle the next one further out, so each kind is mended from the inside outwards.
    for (let at = pieces.length - 1; at > 0; at--) if (pieces[at]?.kind === 'open') letOpen(pieces, at);
    for (let at = 0; at < pieces.length; at++) if (pieces[at]?.kind === 'close') letClose(pieces, at);
    return pieces.map((piece) => piece.value).join('');
  }

  #space(space: string): void {
    if (this.#gap.at(-1) === ' ') this.#gap.pop();
    if (this.#gap.at(-1) !== '\n') this.#gap.push(space);
  }

  #add(kind: Piece['kind'], value: string): void {
    const last = this.#pieces.at(-1);
    const gap = this.#takeGap();
    if (last?.kind === kind && kind !== 'markup' && this.#opening.length === 0 && (gap === '' || gap === ' ')) {
      last.value += gap + value;
      return;
    }
    if (gap !== '') this.#pieces.push({ kind: 'space', value: gap });
    for (const mark of this.#opening) this.#pieces.push({ kind: 'open', value: mark });
    this.#opening = [];
    this.#pieces.push({ kind, value });
  }

  #takeGap(): string {
    const gap = this.#gap;
    if (gap.length === 0) return '';
    this.#gap = [];
    const breaks = gap.filter((part) => part.trim());
    const isFirst = this.#pieces.length === 0;
    if (breaks.length === 0) return isFirst ? '' : (gap[0] ?? '');
    if (!this.#wraps || isFirst) return breaks.join('');
    return breaks.at(-1) === BREAK ? `${breaks.slice(0, -1).join('')}\\\n` : `${breaks.join('')}\n`;
  }

  #spell(piece: Piece, before: Piece | undefined, after: Piece | undefined): void {
    const startsLine = this.#wraps && (before === undefined || before.value.endsWith('\n'));
    if (piece.kind === 'code') piece.value = codeSpan(piece.value);
    if (piece.kind === 'markup' && startsLine && STARTS_HTML_BLOCK.test(piece.value)) piece.value = BLANK + piece.value;
    if (piece.kind !== 'text') return;
    piece.value = escapeText(piece.value, this.#encoding);
    if (startsLine) piece.value = escapeLineStart(piece.value);
    // `![` would be an image, and `${` is never an attribute list.
    if (after?.kind === 'markup') piece.value = piece.value.replace(/[!$]$/, '\\$&');
  }
}

/** `_` does not work inside a word, and `*` is ambiguous beside other marks. */
function preferStarsInWords(pieces: readonly Piece[]): void {
  const isMark = (at: number): boolean => pieces[at]?.kind === 'open' || pieces[at]?.kind === 'close';
  let start = 0;
  for (const [end, piece] of pieces.entries()) {
    if (piece.value !== '_' || !isMark(end)) continue;
    if (piece.kind === 'open') start = end;
    const touchesWord = endsInWord(pieces[start - 1]) || startsWithWord(pieces[end + 1]);
    if (piece.kind === 'open' || !touchesWord || [start - 1, start + 1, end - 1, end + 1].some(isMark)) continue;
    piece.value = '*';
    (pieces[start] as Piece).value = '*';
  }
}

/** A mark between a word and punctuation does not count, unless the word's last letter is written as a reference. */
function letOpen(pieces: readonly Piece[], at: number): void {
  const outside = pieces[at - 1];
  if (!outside || !endsInWord(outside) || (pieces[at]?.value !== '_' && startsWithWord(pieces[at + 1]))) return;
  outside.value = outside.value.replace(WORD_END, reference);
}

function letClose(pieces: readonly Piece[], at: number): void {
  const outside = pieces[at + 1];
  if (!outside || !startsWithWord(outside) || (pieces[at]?.value !== '_' && endsInWord(pieces[at - 1]))) return;
  outside.value = outside.value.replace(WORD_START, reference);
}

function startsWithWord(piece: Piece | undefined): boolean {
  return WORD_START.test(piece?.value ?? '');
}

function endsInWord(piece: Piece | undefined): boolean {
  return WORD_END.test(piece?.value.slice(-2) ?? '');
}
