import { extname } from 'node:path';

/** The formats that take a library to read. */
export type Format = 'html' | 'pdf' | 'office-xml' | 'open-document' | 'word' | 'excel' | 'powerpoint';

/** What reading a file gave. `problem` says why that is not all of its text, as a clause after "because". */
export interface Extracted {
  readonly text: string;
  readonly problem?: string;
}

export const ATTACHMENT_LIMITS = {
  /** Of the file. */
  bytes: 50_000_000,
  /** Of the XML in a zipped document. */
  unzippedBytes: 100_000_000,
  /** Of the text. A result's excerpt loads all of it. */
  characters: 500_000,
} as const;

const ENDINGS: Readonly<Record<Format, string>> = {
  html: 'html htm xhtml',
  pdf: 'pdf',
  'office-xml': 'docx docm dotx xlsx xlsm xltx pptx pptm ppsx potx',
  'open-document': 'odt ott ods ots odp otp odg sxw sxc sxi',
  word: 'doc dot',
  excel: 'xls xlt',
  powerpoint: 'ppt pps pot',
};

/** Not worth opening: there are many of them, or they are text in which the words are lost among the code. */
const WITHOUT_TEXT = /\.(?:png|jpe?g|gif|webp|avif|bmp|tiff?|ico|svg|mp[34]|webm|zip|jar|gz|e?ps|rtf)$/i;

/** Any other file may be plain text, which only its bytes can tell. */
export function formatOf(fileName: string): Format | 'maybe-plain' | null {
  if (WITHOUT_TEXT.test(fileName)) return null;
  const ending = extname(fileName).slice(1).toLowerCase();
  return (
    (Object.keys(ENDINGS) as Format[]).find((format) => ENDINGS[format].split(' ').includes(ending)) ?? 'maybe-plain'
  );
}

/** A text on one line, cut to the limit. */
export function withinLimit(text: string): Extracted {
  const { characters } = ATTACHMENT_LIMITS;
  const line = text
    .slice(0, characters * 4)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  if (line.length <= characters && text.length <= characters * 4) return { text: line };
  return { text: line.slice(0, characters), problem: `search reads only the first ${characters} characters of a file` };
}
