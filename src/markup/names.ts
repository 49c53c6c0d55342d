import { isAscii } from '../support/collections.ts';
import type { Encoding } from '../support/encoding.ts';

const LETTER_OR_DIGIT = /[\p{L}\p{Nd}]/u;
const WHITE_SPACE = /[\t-\r \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

/** Walks UTF-16 units, as Java does, so characters outside the basic plane are dropped. */
function keepOnly(name: string, punctuation: string): string {
  const trimmed = name.trim();
  let kept = '';
  let startsWord = true;
  let afterSpace = false;
  for (let at = 0; at < trimmed.length; at++) {
    const unit = trimmed.charAt(at);
    const isSpace = unit === ' ' || WHITE_SPACE.test(unit);
    if (isSpace && afterSpace) continue;
    afterSpace = isSpace;
    if (punctuation.includes(unit) || (!isSpace && LETTER_OR_DIGIT.test(unit))) {
      const capital: string = startsWord ? unit.toUpperCase() : unit;
      const end = endOfLowerCase(trimmed, at + 1);
      kept += (capital.length === 1 ? capital : unit) + trimmed.slice(at + 1, end);
      afterSpace &&= end === at + 1;
      startsWord = false;
      at = end - 1;
    } else {
      startsWord = true;
    }
  }
  return kept;
}

/** Plain letters, which are most of any name, are kept a run at a time. */
function endOfLowerCase(text: string, from: number): number {
  let end = from;
  while (end < text.length && text.charAt(end) >= 'a' && text.charAt(end) <= 'z') end++;
  return end;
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

/** `Team` and `Team/HR` for `Team/HR/Pay`. */
export function enclosingNames(name: string): string[] {
  const names: string[] = [];
  for (let at = name.indexOf('/', 1); at > 0; at = name.indexOf('/', at + 1)) names.push(name.slice(0, at));
  return names;
}

/** A page covers the names below any spelling of its own: `Big Plan` covers `big-plan/Costs`. */
export function enclosingForm(name: string): string {
  return normalForm(name).replace(/[-_]/g, '');
}

/** Stands between a weblog's name and the date in an entry's. */
export const WEBLOG_ENTRY_MARK = '_blogentry_';

export function isWeblogEntry(name: string): boolean {
  return name.includes(WEBLOG_ENTRY_MARK);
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
  if (/^[\w.*-]*$/.test(name)) return name;
  return name.replace(/[^\w.*-]/gu, (char) => {
    if (char === ' ') return '+';
    const code = char.codePointAt(0) ?? 0;
    const bytes = encoding === 'UTF-8' ? [...new TextEncoder().encode(char)] : [code > 0xff ? 0x3f : code];
    return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
  });
}

/** What the ids of a page's headings start with. */
export function sectionPrefix(page: string, encoding: Encoding): string {
  return `section-${encodeForId(page, encoding)}-`;
}

/** The rest of a heading's id. */
export function sectionKey(title: string, encoding: Encoding): string {
  return encodeForId(wikifyLink(title), encoding);
}

function encodeForId(text: string, encoding: Encoding): string {
  const encoded = encodeName(text, encoding);
  return encoded === text ? text : encoded.replaceAll('%', '_');
}

/** The `Old` of the change note `Old ==> New`, if `New` is `name`. JSPWiki also saves that note on each page whose links it rewrote. */
export function nameBeforeRename(note: string | null, name: string): string | undefined {
  const [from, to, ...more] = note?.split('==>').map((part) => part.trim()) ?? [];
  return from && to && more.length === 0 && normalForm(to) === normalForm(name) ? from : undefined;
}
