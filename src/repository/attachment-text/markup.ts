// The text of HTML, and of the zipped XML that Office and OpenDocument files are.
import { lazyPackage } from '../../support/lazy.ts';
import { ATTACHMENT_LIMITS } from './formats.ts';

const htmlparser = lazyPackage<typeof import('htmlparser2')>('htmlparser2');
const fflate = lazyPackage<typeof import('fflate')>('fflate');

/** Where a kind of markup keeps its text. */
interface Dialect {
  readonly isXml: boolean;
  /** Whether the words on both sides of this tag are apart. */
  separates(tag: string): boolean;
  /** Whether what the element holds is not the document's text. */
  hides(tag: string, attributes: Readonly<Record<string, string>>): boolean;
}

const HTML: Dialect = {
  isXml: false,
  separates: (tag) => !/^(?:a|abbr|b|code|em|font|i|mark|small|span|strong|sub|sup|u|wbr)$/.test(tag),
  hides: (tag) => /^(?:script|style|template)$/.test(tag),
};

const OFFICE_XML: Dialect = {
  isXml: true,
  separates: (tag) => /^(?:\w+:)?(?:p|br|cr|tab|si|c)$/.test(tag),
  // Field codes, deleted text, formulas, drawing data, and cells that only point to a shared string.
  hides: (tag, { t }) =>
    /^(?:w:instrText|w:delText|mc:Fallback|wp\d*:(?:position.|sizeRel.)|p:timing|a:tableStyleId|a:fld|f|formula\d?|rPh|headerFooter|extLst)$/.test(
      tag,
    ) ||
    (tag === 'c' && t === 's'),
};

const OPEN_DOCUMENT: Dialect = {
  isXml: true,
  separates: (tag) => !/^text:(?:span|a|bookmark.*|soft-page-break|change.*)$/.test(tag),
  hides: (tag) => /^(?:text:tracked-changes|office:binary-data|office:scripts)$/.test(tag),
};

export function htmlText(html: string): string {
  return textOf(html, HTML);
}

export function officeXmlText(zip: Buffer): string {
  const parts =
    /^(?:word\/(?:document|footnotes|endnotes|header|footer)|xl\/(?:sharedStrings|worksheets\/sheet)|ppt\/(?:slides\/slide|notesSlides\/notesSlide))\d*\.xml$/;
  return unzip(zip, parts)
    .map((xml) => textOf(xml, OFFICE_XML))
    .join('\n');
}

export function openDocumentText(zip: Buffer): string {
  const [content = ''] = unzip(zip, /^content\.xml$/);
  if (!content.includes('<office:')) throw new Error('it has a password, or is damaged');
  return textOf(content, OPEN_DOCUMENT);
}

/** The wanted entries, in the order of their names and numbers. */
function unzip(zip: Buffer, wanted: RegExp): string[] {
  let size = 0;
  // fflate unpacks no more of an entry than the size that the entry declares.
  const entries = fflate().unzipSync(zip, {
    filter({ name, originalSize }) {
      if (!wanted.test(name)) return false;
      size += originalSize;
      if (size > ATTACHMENT_LIMITS.unzippedBytes)
        throw new Error(`it unpacks to over ${ATTACHMENT_LIMITS.unzippedBytes} bytes`);
      return true;
    },
  });
  const padded = (name: string): string => name.replace(/\d+/, (number) => number.padStart(6, '0'));
  const names = Object.keys(entries).sort((a, b) => (padded(a) < padded(b) ? -1 : 1));
  if (names.length === 0) throw new Error('it is a zip file, but not the kind of document that its name says');
  return names.map((name) => new TextDecoder().decode(entries[name]));
}

/** Reads tags without keeping a tree of them, since the parser that does takes quadratic time on unclosed ones. */
function textOf(markup: string, { isXml, separates, hides }: Dialect): string {
  const pieces: string[] = [];
  /** The outermost element that hides its content, and how many of that name are open. */
  const hidden = { tag: '', depth: 0 };
  let [tag, attribute] = ['', ''];
  let attributes: Record<string, string> = {};

  const nameAt = (start: number, end: number): string =>
    isXml ? markup.slice(start, end) : markup.slice(start, end).toLowerCase();
  const add = (text: string): void => {
    if (hidden.depth === 0) pieces.push(text);
  };
  const open = (): void => {
    if (hidden.depth === 0 && hides(tag, attributes)) Object.assign(hidden, { tag, depth: 1 });
    else if (hidden.depth > 0 && tag === hidden.tag) hidden.depth++;
    else if (separates(tag)) add(' ');
  };
  const close = (name: string): void => {
    if (hidden.depth > 0 && name === hidden.tag) hidden.depth--;
    else if (separates(name)) add(' ');
  };
  const skip = (): void => {};

  const tokenizer = new (htmlparser().Tokenizer)(
    { xmlMode: isXml },
    {
      onopentagname(start, end) {
        [tag, attributes] = [nameAt(start, end), {}];
      },
      onattribname(start, end) {
        attribute = nameAt(start, end);
      },
      onattribdata(start, end) {
        attributes[attribute] = markup.slice(start, end);
      },
      onopentagend: open,
      onselfclosingtag() {
        open();
        close(tag);
      },
      onclosetag: (start, end) => close(nameAt(start, end)),
      ontext: (start, end) => add(markup.slice(start, end)),
      ontextentity: (codePoint) => add(String.fromCodePoint(codePoint)),
      oncdata: (start, end, markLength) => add(isXml ? markup.slice(start, end - markLength) : ''),
      onattribentity: skip,
      onattribend: skip,
      oncomment: skip,
      ondeclaration: skip,
      onprocessinginstruction: skip,
      onend: skip,
    },
  );
  tokenizer.write(markup);
  tokenizer.end();
  return pieces.join('').replace(/ {2,}/g, ' ');
}
