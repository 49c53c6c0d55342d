import { readFrontMatter } from '../front-matter/read.ts';

// What the spellings do with the lines of a text.

const FENCE = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?=[^`\n]*$)|~{3,})(.*)$/gm;

/** Gives a test of whether an index lies in a fenced block of the text. */
export function fenceFinder(text: string): (index: number) => boolean {
  const blocks: [start: number, end: number][] = [];
  let open: { start: number; fence: string } | undefined;
  for (const { index, 1: fence = '', 2: rest = '' } of text.matchAll(FENCE)) {
    if (!open) open = { start: index, fence };
    else if (fence.startsWith(open.fence) && rest.trim() === '') {
      blocks.push([open.start, index]);
      open = undefined;
    }
  }
  if (open) blocks.push([open.start, text.length]);
  return (index) => blocks.some(([start, end]) => index > start && index < end);
}

/** A fenced block whose fence is longer than any in the code. */
export function fenced(code: string, info: string): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${info}\n${code}\n${fence}`;
}

/** Without the empty one after a final line end. */
export const linesOf = (text: string): string[] => text.replace(/\n$/, '').split('\n');

export function dedent(lines: readonly string[]): string[] {
  const least = lines.reduce((so, line) => (line.trim() === '' ? so : Math.min(so, line.search(/\S/))), Infinity);
  return lines.map((line) => line.slice(least));
}

export function withoutFrontMatter(text: string): string {
  return text.slice(readFrontMatter(text, 1)?.length ?? 0);
}

const RELATIVE_TARGET = /(\]\( *<?|^ {0,3}\[[^\]^\n][^\]\n]*\]: *<?|\bsrc=")(?![a-z][\w+.-]*:|[/#@)<>"\s])/gim;

/** Puts `way` before the relative targets of the links and images outside code. */
export function withLinksFrom(way: string, text: string): string {
  if (way === '') return text;
  const isFenced = fenceFinder(text);
  return text.replace(RELATIVE_TARGET, (start: string, _, index: number) => {
    const before = text.slice(Math.max(index - 1000, 0), index);
    const isInSpan = before.slice(before.lastIndexOf('\n') + 1).split('`').length % 2 === 0;
    return isFenced(index) || isInSpan ? start : `${start}${way.replaceAll(' ', '%20')}/`;
  });
}
