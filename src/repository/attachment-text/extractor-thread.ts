// The entry point of the thread that reads documents. Each library is loaded when a file first needs it.
import { workerData } from 'node:worker_threads';
import { decodeBytes } from '../../support/decode.ts';
import { lazyPackage } from '../../support/lazy.ts';
import { messageOf } from '../../support/problems.ts';
import { excelText, powerPointText } from './binary-office.ts';
import type { ExtractorData, ExtractorRequest } from './extractor.ts';
import { ATTACHMENT_LIMITS, type Extracted, type Format, withinLimit } from './formats.ts';
import { htmlText, officeXmlText, openDocumentText } from './markup.ts';

type WordExtractor = new () => {
  extract(bytes: Buffer): Promise<Record<'getBody' | 'getFootnotes' | 'getEndnotes' | 'getTextboxes', () => string>>;
};

const wordExtractor = lazyPackage<WordExtractor>('word-extractor');

const READERS: Readonly<Record<Format, (bytes: Buffer) => string | Promise<string>>> = {
  html: (bytes) => htmlText(decodeBytes(bytes, 'UTF-8').text),
  pdf: pdfText,
  'office-xml': officeXmlText,
  'open-document': openDocumentText,
  word: wordText,
  excel: excelText,
  powerpoint: powerPointText,
};

async function pdfText(bytes: Buffer): Promise<string> {
  const { getDocumentProxy } = await import('unpdf');
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  let text = '';
  try {
    for (let number = 1; number <= pdf.numPages && text.length <= 2 * ATTACHMENT_LIMITS.characters; number++) {
      const { items } = await (await pdf.getPage(number)).getTextContent();
      for (const item of items) if ('str' in item) text += item.hasEOL ? `${item.str}\n` : item.str;
      text += '\n';
    }
  } finally {
    await pdf.destroy();
  }
  if (text.trim() === '') throw new Error('it has no text, as a scan without OCR has none');
  // A word that was hyphenated at the end of a line is one word.
  return text.replace(/(?<=\p{Ll})[-\u00ad]\n(?=\p{Ll})/gu, '');
}

async function wordText(bytes: Buffer): Promise<string> {
  const document = await new (wordExtractor())().extract(bytes);
  return [document.getBody(), document.getFootnotes(), document.getEndnotes(), document.getTextboxes()].join('\n');
}

async function extract({ bytes, format }: ExtractorRequest): Promise<Extracted> {
  try {
    return withinLimit(await READERS[format](Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
  } catch (thrown) {
    const cause = messageOf(thrown).slice(0, 200).replace(/\.$/, '');
    return { text: '', problem: `it cannot be read (${cause}). Attach a copy that was saved or exported anew` };
  }
}

const { port, isAnswered } = workerData as ExtractorData;

// PDF.js leaves some promises of a damaged file rejected, after it has reported the damage.
process.on('unhandledRejection', () => undefined);

port.on('message', async (request: ExtractorRequest) => {
  port.postMessage(await extract(request));
  Atomics.store(isAnswered, 0, 1);
  Atomics.notify(isAnswered, 0);
});
