import { hash } from 'node:crypto';
import { join } from 'node:path';
import { encodeName } from '../markup/names.ts';
import { append, compareText } from '../support/collections.ts';
import { cleanText, decodeBytes } from '../support/decode.ts';
import { ignore, type Report, WikigenError, warning } from '../support/problems.ts';
import { Folder } from './folder.ts';
import { replaceFile } from './replace-file.ts';
import type { Pin } from './types.ts';

export const PINNED_DATES_FILE = 'wikigen.dates';

const FORMAT = 1;
const HEADER = `# The dates of this wiki's versions, which git and most copies lose. Written by \`wikigen stamp\`.
# Each line: page or page/attachment, version, date, and a hash of the content that the date belongs to.
format ${FORMAT}
`;
const ENTRY = /^([^\s/]+)(?:\/(\S*))?\s+(\d{1,9})\s+(\S+)\s+([\da-f]{16})$/;
/** A date without a zone would depend on the machine's. */
const DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?(?:Z|[+-]\d\d:\d\d)$/;
/** Git takes a file for text unless it finds a zero byte this early. */
const SNIFFED_BYTES = 8000;

/** Of a page's text as decoded, or of an attachment's bytes. Git's line-end conversion changes neither hash. */
export function contentHash(content: string | Uint8Array): string {
  return hash('sha256', typeof content === 'string' ? content : withUnixLineEnds(content), 'hex').slice(0, 16);
}

function withUnixLineEnds(content: Uint8Array): Uint8Array {
  if (content.subarray(0, SNIFFED_BYTES).includes(0) || !content.includes(0x0d)) return content;
  const converted = new Uint8Array(content.length);
  let length = 0;
  for (let at = 0; at < content.length; at++) {
    if (content[at] !== 0x0d || content[at + 1] !== 0x0a) converted[length++] = content[at] ?? 0;
  }
  return converted.subarray(0, length);
}

const indexes = new WeakMap<readonly Pin[], Map<string, Pin[]>>();
const keyOf = (attachment: string | null, version: number): string =>
  attachment === null ? `${version}` : `${version}/${attachment}`;

/** Those of a page's pins that are about one version. After a merge in git there can be several. */
export function pinsFor(pins: readonly Pin[] | undefined, attachment: string | null, version: number): readonly Pin[] {
  if (!pins) return [];
  let index = indexes.get(pins);
  if (!index) {
    index = new Map();
    for (const pin of pins) append(index, keyOf(pin.attachment, pin.version), pin);
    indexes.set(pins, index);
  }
  return index.get(keyOf(attachment, version)) ?? [];
}

/** The pinned dates by page name. */
export function readPins(folder: Folder, report: Report): Map<string, Pin[]> {
  const pins = new Map<string, Pin[]>();
  for (const [index, written] of readText(folder).split('\n').entries()) {
    const line = written.trim();
    if (line === '' || line.startsWith('#') || line === `format ${FORMAT}`) continue;
    if (/^format \d+$/.test(line)) {
      const message = `This file has ${line}, and this wikigen reads format ${FORMAT}. Upgrade wikigen.`;
      throw new WikigenError('newer-format', join(folder.root, PINNED_DATES_FILE), message, index + 1);
    }
    const entry = parseEntry(line);
    if (entry) {
      append(pins, entry.page, entry.pin);
    } else {
      const message = 'This line is not of the form "Page 1 2007-01-30T14:29:00Z hash". Mend or remove it.';
      report(warning('bad-pinned-date', PINNED_DATES_FILE, message, index + 1));
    }
  }
  return pins;
}

/** For a command that will write the file anew, and must not drop what it cannot read. */
export function readPinsOrFail(wiki: string): Map<string, Pin[]> {
  const fail: Report = ({ code, message, line }) => {
    throw new WikigenError(code, join(wiki, PINNED_DATES_FILE), message, line ?? undefined);
  };
  return readPins(new Folder(wiki, fail), fail);
}

function readText(folder: Folder): string {
  const bytes = folder.statFile(PINNED_DATES_FILE) && folder.read(PINNED_DATES_FILE);
  return bytes ? cleanText(decodeBytes(bytes, 'UTF-8').text) : '';
}

function parseEntry(line: string): { page: string; pin: Pin } | undefined {
  const [, page, attachment, version, written = '', hash = ''] = ENTRY.exec(line) ?? [];
  const date = written === 'unknown' ? null : DATE.test(written) ? Date.parse(written) : Number.NaN;
  if (page === undefined || Number.isNaN(date)) return undefined;
  const decode = (name: string): string => decodeURIComponent(name.replaceAll('+', ' '));
  try {
    const pin = {
      attachment: attachment === undefined ? null : decode(attachment),
      version: Number(version),
      date,
      hash,
    };
    return { page: decode(page), pin };
  } catch {
    return undefined;
  }
}

/** The text of the pinned dates file. */
export function formatPins(pins: ReadonlyMap<string, readonly Pin[]>): string {
  const entries = [...pins].flatMap(([page, ofPage]) =>
    ofPage.map((pin) => ({
      ...pin,
      name: encodeName(page) + (pin.attachment === null ? '' : `/${encodeName(pin.attachment)}`),
    })),
  );
  entries.sort((a, b) => compareText(a.name, b.name) || a.version - b.version || compareText(a.hash, b.hash));
  const lines = entries.map(
    ({ name, version, date, hash }) =>
      `${name} ${version} ${date === null ? 'unknown' : new Date(date).toISOString()} ${hash}\n`,
  );
  return HEADER + lines.join('');
}

/** Returns false, and leaves the file alone, if it says all that already. */
export function writePins(wiki: string, pins: ReadonlyMap<string, readonly Pin[]>): boolean {
  const text = formatPins(pins);
  if (text === readText(new Folder(wiki, ignore))) return false;
  replaceFile(join(wiki, PINNED_DATES_FILE), text);
  return true;
}
