import { gunzipSync } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { readSettingsFile } from '../../config/settings-file.ts';
import { decodeBytes } from '../../support/decode.ts';
import { messageOf, WikigenError } from '../../support/problems.ts';

export interface ListedAddress {
  /** A web address, or a path. */
  readonly text: string;
  readonly line: number;
}

const GZIP_START = 0x1f8b;

/** Reads a sitemap, or a text with an address on each line. Either may be compressed. */
export function readAddressList(file: string): ListedAddress[] {
  const bytes = readSettingsFile(file);
  try {
    const isCompressed = bytes.length > 1 && bytes.readUInt16BE() === GZIP_START;
    const { text } = decodeBytes(isCompressed ? gunzipSync(bytes) : bytes, 'UTF-8');
    const addresses = /^\s*</.test(text) ? inSitemap(text) : inLines(text);
    if (addresses.length === 0) throw new Error('it lists no address');
    return addresses;
  } catch (thrown) {
    const cause = messageOf(thrown).replace(/^\d+:\d+: |\.$/g, '');
    const message = `It cannot be used: ${cause}. Give the old site's sitemap.xml, or a file with an address on each line.`;
    throw new WikigenError('bad-address-list', file, message);
  }
}

function inLines(text: string): ListedAddress[] {
  return text
    .split(/\r\n?|\n/)
    .map((line, at) => ({ text: line.trim(), line: at + 1 }))
    .filter(({ text }) => text !== '' && !text.startsWith('#'));
}

function inSitemap(xml: string): ListedAddress[] {
  const parser = new SaxesParser();
  const addresses: ListedAddress[] = [];
  let text = '';
  const addText = (more: string): void => {
    text += more;
  };
  parser.on('opentag', ({ name }) => {
    if (name === 'sitemapindex') throw new Error('it only names other sitemaps, which have to be checked one by one');
    text = '';
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', ({ name }) => {
    if (name === 'loc') addresses.push({ text: text.trim(), line: parser.line });
  });
  parser.write(xml.trimStart()).close();
  return addresses;
}
