import { isAscii, isUtf8 } from 'node:buffer';
import type { Encoding } from './encoding.ts';

export interface Decoded {
  readonly text: string;
  /** The encoding that was used, if it is neither the expected one nor one that the file declares. */
  readonly guessed: string | null;
}

// Where Windows-1252 differs from ISO-8859-1, from byte 0x80 on. Node's own decoder confuses the two.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const UNWANTED = /[^\P{Cc}\t\n]|[\ufeff\ufffe\uffff]/gu;
// biome-ignore lint/suspicious/noControlCharactersInRegex: several times faster than the Unicode class above
const MAYBE_UNWANTED = /[\x00-\x08\x0b-\x1f\x7f-\x9f\ufeff\ufffe\uffff]/;
const UTF_8_SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const RULE_WORD = /allow|deny/gi;
const LINE_FEED = 0x0a;

type ByteOrder = 'utf-16le' | 'utf-16be';

export function decodeBytes(bytes: Buffer, expected: Encoding): Decoded {
  const order = utf16Order(bytes);
  return order ? decodeUtf16(bytes, order, expected) : decodeEightBit(bytes, expected);
}

function decodeEightBit(bytes: Buffer, expected: Encoding): Decoded {
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), guessed: null };
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const start = hasMark ? 3 : 0;
  if (isUtf8(bytes))
    return { text: bytes.toString('utf8', start), guessed: hasMark || expected === 'UTF-8' ? null : 'UTF-8' };
  const latin1 = bytes.toString('latin1', start);
  if (hasMark || isMostlyUtf8(latin1)) {
    const text = latin1.replace(UTF_8_SEQUENCE_OR_BYTE, (found) =>
      found.length > 1 ? Buffer.from(found, 'latin1').toString() : fromWindows1252(found),
    );
    return { text, guessed: 'UTF-8 mixed with Windows-1252' };
  }
  return { text: fromWindows1252(latin1), guessed: expected === 'UTF-8' ? 'Windows-1252' : null };
}

/** Windows-1252 text has the odd pair of bytes that is valid UTF-8, such as `ß“`, so one pair proves nothing. */
function isMostlyUtf8(latin1: string): boolean {
  let lead = 0;
  for (const [found] of latin1.matchAll(UTF_8_SEQUENCE_OR_BYTE)) lead += found.length > 1 ? 1 : -1;
  return lead > 1;
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}

/** Tools such as `echo >>` and `cat` add text of one byte a letter to a file without regard to its encoding. */
function decodeUtf16(bytes: Buffer, order: ByteOrder, expected: Encoding): Decoded {
  const end = startOfAppendedText(bytes);
  const appended = decodeEightBit(bytes.subarray(end), expected).text;
  const text = new TextDecoder(order).decode(bytes.subarray(0, end)) + appended;
  const isDeclared = bytes[0] === 0xff || bytes[0] === 0xfe;
  const mixed = 'UTF-16 mixed with another encoding';

  // An access rule must stay readable wherever it was added, even at the cost of the letters that are not ASCII.
  const withoutZeros = bytes.toString('latin1', isDeclared ? 2 : 0).replaceAll('\0', '');
  const countRules = (some: string): number => some.match(RULE_WORD)?.length ?? 0;
  if (countRules(withoutZeros) > countRules(text)) return { text: fromWindows1252(withoutZeros), guessed: mixed };
  return { text, guessed: appended !== '' ? mixed : isDeclared ? null : 'UTF-16' };
}

/** Where whole lines of one-byte text follow the last UTF-16 character, or else the length. */
function startOfAppendedText(bytes: Buffer): number {
  const afterLast = Math.max(2, bytes.findLastIndex(isControl) + 1);
  const start = afterLast + (afterLast % 2);
  const isText = bytes.at(-1) === LINE_FEED && /[ -~]{3}|^\r?\n$/.test(bytes.toString('latin1', start));
  return isText ? start : bytes.length;
}

function isControl(byte: number): boolean {
  return byte < 0x20 && byte !== 0x09 && byte !== LINE_FEED && byte !== 0x0d;
}

/**
 * By the byte-order mark, or else by the high byte of each character, which for Latin, Greek, Cyrillic, Hebrew and
 * Arabic letters is one that other text never holds. Other scripts are known by the zero beside each line feed.
 */
function utf16Order(bytes: Buffer): ByteOrder | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 400);
  if (sample.length < 4 || !(sample.includes(0) || sample.subarray(0, 4).some(isControl))) return undefined;
  const count = (parity: number, matches: (byte: number, partner: number | undefined) => boolean): number =>
    sample.filter((byte, at) => at % 2 === parity && matches(byte, sample[at ^ 1])).length;
  const lead = (count(1, isControl) - count(0, isControl)) / (sample.length / 2);
  if (Math.abs(lead) > 0.6) return lead > 0 ? 'utf-16le' : 'utf-16be';
  if (isUtf8(bytes)) return undefined;
  const lineFeeds = sample.filter((byte) => byte === LINE_FEED).length;
  const hasWideLineFeeds = (parity: number): boolean =>
    2 * count(parity, (byte, partner) => byte === LINE_FEED && partner === 0) > lineFeeds;
  return hasWideLineFeeds(0) ? 'utf-16le' : hasWideLineFeeds(1) ? 'utf-16be' : undefined;
}

/** Text with `\n` line ends and no other control character but the tab. */
export function cleanText(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  return MAYBE_UNWANTED.test(lines) ? lines.replace(UNWANTED, '') : lines;
}

/** For a name, an author or a note. */
export function cleanLine(text: string): string {
  return /^[ -~]*$/.test(text)
    ? text
    : cleanText(text)
        .replace(/[\t\n]/g, ' ')
        .toWellFormed()
        .normalize('NFC');
}
