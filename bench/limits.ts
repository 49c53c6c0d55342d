// Whether time and memory stay in proportion to hostile input: each case at its usual size and at ten times that.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { wikigen } from './measure.ts';

type Case = readonly [title: string, size: number, files: (size: number) => Record<string, string>];

const unclosed = (mark: string): Case => [
  `100,000 unclosed \`${mark.trim()}\``,
  100_000,
  (size) => ({ 'P.txt': mark.repeat(size) }),
];
const versions = (size: number): [string, string][] =>
  Array.from({ length: size }, (_, at) => [
    at === 0 ? 'P.txt' : `OLD/P/${at}.txt`,
    `${'A line that stays.\n'.repeat(20)}Edit ${at}\n`,
  ]);

const CASES: readonly Case[] = [
  ['A page of one word, for comparison', 1, (size) => ({ 'P.txt': 'word '.repeat(size) })],
  ...['[ ', '{{ ', '%%a ', '[{ ', '*'].map(unclosed),
  [
    '20,000 unclosed `<div>`, in a page and in an attached file',
    20_000,
    (size) => ({
      'P.txt': '<div>'.repeat(size),
      'P-att/page.html-dir/1.html': '<div>'.repeat(size),
      '../wikigen.config.json': '{ "html": "sanitize" }',
    }),
  ],
  [
    'One line of 500 kB, with a diff',
    100_000,
    (size) => ({ 'P.txt': 'word '.repeat(size), 'OLD/P/1.txt': `${'word '.repeat(size)}more` }),
  ],
  ['500 versions of one page', 500, (size) => Object.fromEntries(versions(size))],
  [
    '`(a+)+b` on 100,000 letters',
    100_000,
    (size) => ({ 'P.txt': "[{If page=Q is='(a+)+b'\n\nx\n}]", 'Q.txt': 'a'.repeat(size) }),
  ],
];

/** Rows of a table: the case, then the time and the peak memory of a whole build at each size. */
export function measureLimits(scratch: string): string[][] {
  return CASES.map(([title, size, files]) => [
    title,
    ...[size, 10 * size].map((scaled) => {
      const folder = mkdtempSync(join(scratch, 'limit-'));
      for (const [name, text] of Object.entries(files(scaled))) {
        mkdirSync(dirname(join(folder, 'content', name)), { recursive: true });
        writeFileSync(join(folder, 'content', name), text);
      }
      const { seconds, peakMegabytes } = wikigen(['build', '--no-cache'], folder);
      return `${seconds.toFixed(2)} s, ${peakMegabytes.toFixed(0)} MB`;
    }),
  ]);
}
