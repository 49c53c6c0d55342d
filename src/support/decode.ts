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

export function decodeBytes(bytes: Buffer, expected: Encoding): Decoded {
  const order = utf16Order(bytes);
  if (order) {
    const isDeclared = bytes[0] === 0xff || bytes[0] === 0xfe;
    return { text: new TextDecoder(order).decode(bytes), guessed: isDeclared ? null : 'UTF-16' };
  }
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), guessed: null };
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (hasMark || isUtf8(bytes)) {
    return { text: bytes.toString('utf8', hasMark ? 3 : 0), guessed: hasMark || expected === 'UTF-8' ? null : 'UTF-8' };
  }
  const text = bytes.toString('latin1').replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
  return { text, guessed: expected === 'UTF-8' ? 'Windows-1252' : null };
}

/** By the byte-order mark, or else by the zero in every other byte that Latin text has. */
function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes.length < 4 || bytes.length % 2 === 1 || !bytes.includes(0)) return undefined;
  const sample = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const lead = (zerosAt(1) - zerosAt(0)) / (sample.length / 2);
  return lead > 0.6 ? 'utf-16le' : lead < -0.6 ? 'utf-16be' : undefined;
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
