// The text of Excel and PowerPoint files from 1997 to 2003, as [MS-XLS] and [MS-PPT] lay it out.
// The libraries that read these formats whole are large or unmaintained, and the text is in a few kinds of record.
import { lazyPackage } from '../../support/lazy.ts';

const cfb = lazyPackage<typeof import('cfb')>('cfb');

const POWERPOINT = { headerBytes: 8, container: 0xf, wideText: 0x0fa0, narrowText: 0x0fa8, master: 0x03f8 };
const EXCEL = { headerBytes: 4, password: 0x002f, sharedStrings: 0x00fc, continuation: 0x003c };
const STRING_FLAGS = { wide: 1, phonetic: 4, rich: 8 };

function streamOf(file: Buffer, name: string): Buffer {
  const entry = cfb().find(cfb().parse(file), name);
  if (!entry) throw new Error('it is not in the format of Office 97 to 2003');
  return Buffer.from(entry.content);
}

export function powerPointText(file: Buffer): string {
  const stream = streamOf(file, 'PowerPoint Document');
  const texts: string[] = [];
  for (let at = 0; at + POWERPOINT.headerBytes <= stream.length; ) {
    const type = stream.readUInt16LE(at + 2);
    const start = at + POWERPOINT.headerBytes;
    const end = start + stream.readUInt32LE(at + 4);
    if (type === POWERPOINT.wideText) texts.push(stream.toString('utf16le', start, end));
    if (type === POWERPOINT.narrowText) texts.push(stream.toString('latin1', start, end));
    // A container's own records follow its header. Those of a master slide say "Click to edit".
    const isEntered =
      (stream.readUInt8(at) & POWERPOINT.container) === POWERPOINT.container && type !== POWERPOINT.master;
    at = isEntered ? start : end;
  }
  if (texts.length === 0) throw new Error('it has a password, or no text');
  // A lone star stands for a slide's number or date.
  return texts.filter((text) => text !== '*').join('\n');
}

/** Every text in a cell is in the table of shared strings, which one record starts and others continue. */
export function excelText(file: Buffer): string {
  const stream = streamOf(file, 'Workbook');
  const records: Buffer[] = [];
  for (let at = 0; at + EXCEL.headerBytes <= stream.length; ) {
    const type = stream.readUInt16LE(at);
    const start = at + EXCEL.headerBytes;
    at = start + stream.readUInt16LE(at + 2);
    if (type === EXCEL.password) throw new Error('it has a password');
    if (type === (records.length === 0 ? EXCEL.sharedStrings : EXCEL.continuation))
      records.push(stream.subarray(start, at));
    else if (records.length > 0) break;
  }
  return sharedStrings(records).join('\n');
}

function sharedStrings(records: readonly Buffer[]): string[] {
  const table = Buffer.concat(records);
  let total = 0;
  const recordEnds = records.map(({ length }) => (total += length));
  const strings: string[] = [];
  // Two counts come first.
  let at = 8;
  const read = (bytes: number): number => {
    at += bytes;
    return table.readUIntLE(at - bytes, bytes);
  };
  while (at < table.length) {
    let left = read(2);
    let flags = read(1);
    const trailingBytes = (flags & STRING_FLAGS.rich ? 4 * read(2) : 0) + (flags & STRING_FLAGS.phonetic ? read(4) : 0);
    let text = '';
    while (left > 0) {
      // Where a string goes on in the next record, it says again how wide its characters are.
      if (recordEnds.includes(at)) flags = read(1);
      const width = flags & STRING_FLAGS.wide ? 2 : 1;
      const end = Math.min(at + left * width, recordEnds.find((recordEnd) => recordEnd > at) ?? at);
      if (end === at) throw new Error('it is damaged');
      text += table.toString(width === 2 ? 'utf16le' : 'latin1', at, end);
      left -= (end - at) / width;
      at = end;
    }
    strings.push(text);
    at += trailingBytes;
  }
  return strings;
}
