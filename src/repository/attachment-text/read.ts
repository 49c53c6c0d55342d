import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { decodeBytes } from '../../support/decode.ts';
import { digest } from '../../support/hash.ts';
import { codeOf, messageOf } from '../../support/problems.ts';
import { ExtractorStopped, extractOnThread } from './extractor.ts';
import { ATTACHMENT_LIMITS, type Extracted, type Format, formatOf, withinLimit } from './formats.ts';

/** Keeps what was extracted from one build to the next, by the hash of the file's content. */
export interface TextCache {
  get(key: string): Extracted | undefined;
  set(key: string, extracted: Extracted): void;
}

const NO_TEXT: Extracted = { text: '' };

/** The text of an attached file. A file of a kind that has none, such as an image, is no problem. */
export function readAttachmentText(path: string | Buffer, name: string, cache: TextCache | null): Extracted {
  const format = formatOf(name);
  try {
    if (format === null || (format === 'maybe-plain' && !startsAsText(path))) return NO_TEXT;
    if (statSync(path).size > ATTACHMENT_LIMITS.bytes)
      return { text: '', problem: `it has over ${ATTACHMENT_LIMITS.bytes} bytes` };
    const bytes = readFileSync(path);
    return format === 'maybe-plain' ? withinLimit(decodeBytes(bytes, 'UTF-8').text) : extract(bytes, format, cache);
  } catch (thrown) {
    if (thrown instanceof ExtractorStopped) return { text: '', problem: thrown.message };
    return { text: '', problem: `it cannot be read (${codeOf(thrown) ?? messageOf(thrown)})` };
  }
}

function extract(bytes: Buffer, format: Format, cache: TextCache | null): Extracted {
  const key = `${format} ${digest(bytes)}`;
  const known = cache?.get(key);
  if (known) return known;
  const extracted = extractOnThread(bytes, format);
  cache?.set(key, extracted);
  return extracted;
}

/** Text has no control characters but white space and a terminal's escapes. */
function startsAsText(path: string | Buffer): boolean {
  const descriptor = openSync(path, 'r');
  try {
    const sample = Buffer.alloc(2048);
    const { text } = decodeBytes(sample.subarray(0, readSync(descriptor, sample)), 'UTF-8');
    return !/\p{Cc}/u.test(text.replace(/[\s\x80-\x9f]/g, '').replaceAll('\x1b', ''));
  } finally {
    closeSync(descriptor);
  }
}
