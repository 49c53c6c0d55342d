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
  /** Different words with a digit in them. A table of data has a new one in every cell, and each is a term of the index. */
  numbers: 5000,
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

/** A word, with the marks that join the parts of a number, a date or a code. */
const WORD = /[\p{L}\p{N}]+(?:[.:/_-][\p{L}\p{N}]+)*/gu;

/** A text on one line, cut to the limits. */
export function withinLimit(text: string): Extracted {
  const { characters } = ATTACHMENT_LIMITS;
  const line = text
    .slice(0, characters * 4)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  const limited = withFewerNumbers(line.slice(0, characters));
  if (line.length <= characters && text.length <= characters * 4) return limited;
  const problem = `search reads only the first ${characters} characters of a file`;
  return { text: limited.text, problem: limited.problem ? `${problem}, and ${limited.problem}` : problem };
}

function withFewerNumbers(line: string): Extracted {
  const { numbers } = ATTACHMENT_LIMITS;
  const seen = new Set<string>();
  const text = line.replace(WORD, (word) => {
    if (!/\d/.test(word)) return word;
    if (seen.size < numbers) seen.add(word);
    return seen.has(word) ? word : '';
  });
  return text === line
    ? { text }
    : { text, problem: `search keeps only its first ${numbers} different numbers and codes` };
}
