import { isUtf8 } from 'node:buffer';
import { cleanText, decodeBytes } from './decode.ts';
import { lazyPackage } from './lazy.ts';

const properties = lazyPackage<typeof import('dot-properties')>('dot-properties');

/** ISO-8859-1 by the book, but UTF-8 where somebody's editor saved it so, which may be in some lines only. */
function decodeProperties(bytes: Buffer): string {
  const decode = (some: Buffer): string => decodeBytes(some, 'ISO-8859-1').text;
  const isUtf16 = bytes.includes(0);
  if (isUtf16 || isUtf8(bytes)) return decode(bytes);
  return bytes.toString('latin1').replace(/[^\r\n]+/g, (line) => decode(Buffer.from(line, 'latin1')));
}

/** Reads a Java properties file. */
export function parseProperties(bytes: Buffer): { values: Map<string, string>; comments: string[] } {
  const values = new Map<string, string>();
  const comments: string[] = [];
  for (const line of properties().parseLines(cleanText(decodeProperties(bytes)))) {
    if (Array.isArray(line)) values.set(line[0] ?? '', line[1] ?? '');
    else comments.push(line);
  }
  return { values, comments };
}

/** Escapes all but printable ASCII as Java does, so that a properties file reads the same in any encoding. */
export function asAscii(text: string): string {
  return text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);
}
