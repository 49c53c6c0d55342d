import { cleanLine, decodeBytes } from '../../support/decode.ts';
import { knownAuthor } from '../authors.ts';
import { decodeEntities } from '../entities.ts';

/** The quotation marks reach the archive on Unix, and not on Windows. Releases before 2.4 have no change note. */
const JSPWIKI_MESSAGE = /^"?author=([^;"]*)(?:;changenote=([^"]*))?(?:"\s*)?$/;
/** What JSPWiki 1.4 and RCS itself write for want of a message. */
const PLACEHOLDERS = ['x', 'Initial revision', '*** empty log message ***'];

/** The author that RCS records is the server's account. JSPWiki puts the wiki's author in the log message. */
export function parseLogMessage(log: string): { author: string | null; note: string | null } {
  const [, author, note = ''] = JSPWIKI_MESSAGE.exec(log) ?? [];
  if (author !== undefined) return { author: knownAuthor(decodeField(author)), note: decodeField(note) };
  const message = textOf(log);
  return { author: null, note: PLACEHOLDERS.includes(message) ? null : message || null };
}

function decodeField(encoded: string): string | null {
  const bytes = encoded
    .replaceAll('+', ' ')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decodeEntities(textOf(bytes)) || null;
}

function textOf(bytes: string): string {
  return cleanLine(decodeBytes(Buffer.from(bytes, 'latin1'), 'UTF-8').text).trim();
}
