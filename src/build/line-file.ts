// A large file of lines that ends in a label and a checksum. It is never in memory as one piece.
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { chunks } from '../support/collections.ts';
import { write } from './output/files.ts';

const NEWLINE = 0x0a;
const LINES_PER_WRITE = 200;
/** The garbage collector never moves a string this long, nor copies the lines that are cut from it. */
const BYTES_PER_READ = 1 << 20;

/** No line may hold a line end. */
export function writeLines(path: string, lines: readonly string[], label: string): void {
  function* pieces(): Generator<string> {
    for (const some of chunks(lines, LINES_PER_WRITE)) yield `${some.join('\n')}\n`;
  }
  writeFileSync(path, `${label} ${write(path, pieces()).checksum}`, { flag: 'a' });
}

/** Undefined if the file is damaged, or has another label. */
export function readLines(path: string, label: string): string[] | undefined {
  const descriptor = openSync(path, 'r');
  try {
    const lines: string[] = [];
    let buffer = Buffer.allocUnsafe(BYTES_PER_READ);
    let checksum = 0;
    for (let position = 0; ; ) {
      const read = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, position));
      const end = read.lastIndexOf(NEWLINE) + 1;
      if (end > 0) {
        checksum = crc32(read.subarray(0, end), checksum);
        for (const line of read.toString('utf8', 0, end - 1).split('\n')) lines.push(line);
        position += end;
      } else if (read.length === buffer.length) {
        buffer = Buffer.allocUnsafe(buffer.length * 2);
      } else {
        return read.toString() === `${label} ${checksum}` ? lines : undefined;
      }
    }
  } finally {
    closeSync(descriptor);
  }
}
