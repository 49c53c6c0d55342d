import { hash } from 'node:crypto';
import { encodeName } from '../markup/names.ts';
import { append, compareText } from '../support/collections.ts';
import { type Report, WikigenError, warning } from '../support/problems.ts';
import { cleanText, decodeBytes } from './decode.ts';
import { PINNED_DATES_FILE } from './file-names.ts';
import type { Folder } from './folder.ts';
import type { Pin } from './types.ts';

const FORMAT = 1;
const HEADER = `# The dates of this wiki's versions, which git and most copies lose. Written by \`wikigen stamp\`.
# Each line: page or page/attachment, version, date, and a hash of the content that the date belongs to.
format ${FORMAT}
`;
const ENTRY = /^([^ /]+)(?:\/([^ ]+))? (\d+) (\S+) ([\da-f]{16})$/;

/** Of an attachment's bytes, or of a page's text as decoded, so that git's line-end conversion changes nothing. */
export function contentHash(content: string | Uint8Array): string {
  return hash('sha256', content, 'hex').slice(0, 16);
}

/** The pinned dates by page name. */
export function readPins(folder: Folder, report: Report): Map<string, Pin[]> {
  const pins = new Map<string, Pin[]>();
  const bytes = folder.statFile(PINNED_DATES_FILE) && folder.read(PINNED_DATES_FILE);
  if (!bytes) return pins;
  for (const [index, line] of cleanText(decodeBytes(bytes, 'UTF-8').text).split('\n').entries()) {
    if (line.trim() === '' || line.startsWith('#') || line === `format ${FORMAT}`) continue;
    if (/^format \d+$/.test(line)) {
      const message = `This file has ${line}, and this wikigen reads format ${FORMAT}. Upgrade wikigen.`;
      throw new WikigenError('newer-format', `${folder.root}/${PINNED_DATES_FILE}`, message, index + 1);
    }
    const entry = parseEntry(line);
    if (entry) append(pins, entry.page, entry.pin);
    else report(warning('bad-pinned-date', PINNED_DATES_FILE, 'This is no entry, and is ignored. Mend it.', index + 1));
  }
  return pins;
}

function parseEntry(line: string): { page: string; pin: Pin } | undefined {
  const [, page, attachment, version, written = '', hash = ''] = ENTRY.exec(line.trim()) ?? [];
  // A date without a zone would depend on the machine's.
  const date = written === 'unknown' ? null : written.endsWith('Z') ? Date.parse(written) : Number.NaN;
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
      name: encodeName(page) + (pin.attachment ? `/${encodeName(pin.attachment)}` : ''),
    })),
  );
  entries.sort((a, b) => compareText(a.name, b.name) || a.version - b.version);
  const lines = entries.map(
    ({ name, version, date, hash }) =>
      `${name} ${version} ${date === null ? 'unknown' : new Date(date).toISOString()} ${hash}\n`,
  );
  return HEADER + lines.join('');
}
