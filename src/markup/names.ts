import type { Encoding } from '../config/settings.ts';
import { isAscii } from '../support/collections.ts';

const LETTER_OR_DIGIT = /[\p{L}\p{Nd}]/u;
const WHITE_SPACE = /[\t-\r \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

function isLetterOrDigit(unit: string): boolean {
  return (unit >= 'a' && unit <= 'z') || (unit !== ' ' && LETTER_OR_DIGIT.test(unit));
}

/** Walks UTF-16 units, as Java does, so characters outside the basic plane are dropped. */
function keepOnly(name: string, punctuation: string): string {
  const trimmed = name.trim();
  let kept = '';
  let startsWord = true;
  let afterSpace = false;
  for (let at = 0; at < trimmed.length; at++) {
    const unit = trimmed.charAt(at);
    const isWordPart = isLetterOrDigit(unit);
    const isSpace = !isWordPart && WHITE_SPACE.test(unit);
    if (isSpace && afterSpace) continue;
    afterSpace = isSpace;
    if (isWordPart || punctuation.includes(unit)) {
      const capital: string = startsWord ? unit.toUpperCase() : unit;
      kept += capital.length === 1 ? capital : unit;
      startsWord = false;
    } else {
      startsWord = true;
    }
  }
  return kept;
}

/** The page name that JSPWiki makes of a link: `what's new?` gives `WhatS new`. */
export function cleanLink(name: string): string {
  return keepOnly(name, ' ()&+,-=._$');
}

/** The older, joined form: `what's new?` gives `WhatSNew`. */
export function wikifyLink(name: string): string {
  return keepOnly(name, '._');
}

/** Names with one normal form are one name to a loose link. */
export function normalForm(name: string): string {
  // Going through upper case folds ß and ς too.
  const folded = isAscii(name) ? name.toLowerCase() : name.toLowerCase().toUpperCase().toLowerCase().normalize('NFC');
  return folded.replace(/\s+/g, '');
}

export function flipPlural(name: string): string {
  return name.endsWith('s') ? name.slice(0, -1) : `${name}s`;
}

const WORD_BOUNDARY =
  /(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\p{Ll}])(?=\p{Nd})|(?<=\p{Nd})(?=[\p{Lu}\p{Ll}])|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

/** `MyHTMLPage2Go` gives `My HTML Page 2 Go`. */
export function beautify(name: string): string {
  return name.replace(WORD_BOUNDARY, ' ');
}

/** Java's form encoding, which JSPWiki uses in file names, URLs and heading ids. */
export function encodeName(name: string, encoding: Encoding = 'UTF-8'): string {
  return name.replace(/[^\w.*-]/gu, (char) => {
    if (char === ' ') return '+';
    const code = char.codePointAt(0) ?? 0;
    const bytes = encoding === 'UTF-8' ? [...new TextEncoder().encode(char)] : [code > 0xff ? 0x3f : code];
    return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
  });
}

/** What the ids of a page's headings start with. */
export function sectionPrefix(page: string, encoding: Encoding): string {
  return `section-${encodeName(page, encoding).replaceAll('%', '_')}-`;
}

/** The rest of a heading's id. */
export function sectionKey(title: string, encoding: Encoding): string {
  return encodeName(wikifyLink(title), encoding).replaceAll('%', '_');
}
