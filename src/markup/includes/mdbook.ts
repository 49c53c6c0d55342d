import type { Directive, Spelling } from './directive.ts';
import { fenced, linesOf } from './lines.ts';

const HELPER = /\\\{\{#.{0,500}\}\}|\{\{\s*#(include|rustdoc_include|playground|playpen|title)\s([^{}]+)\}\}/g;
const ANCHOR = /ANCHOR(_END)?:\s*([\p{L}\p{N}_-]+)/u;

/** `{{#include file}}` and its kin. */
export const mdbook: Spelling = {
  worksInCode: true,
  find: (text, _, isOwn) =>
    Array.from(text.matchAll(HELPER), ({ index, 0: written, 1: helper, 2: words = '' }) => ({
      index,
      written,
      replacement: helper === undefined ? written.slice(1) : replacementOf(helper, words.trim().split(/\s+/)),
    })).filter(({ replacement }) => isOwn || typeof replacement !== 'string'),
};

function replacementOf(helper: string, [target = '', ...attributes]: string[]): Directive['replacement'] {
  // It only names the browser's tab.
  if (helper === 'title') return '';
  if (helper.startsWith('play')) {
    const toCode = (code: string): string => fenced(code, ['rust', ...attributes].join(','));
    return { path: target, from: 'file', select: (text) => linesOf(text).join('\n'), toCode };
  }
  const [path = '', ...selector] = target.split(':');
  return {
    path,
    from: 'file',
    select(text) {
      const lines = chosenLines(linesOf(text), selector);
      // Rustdoc needs the other lines too, and hides those that start with `# `.
      const others = (line: string): string[] => (helper === 'rustdoc_include' ? [`# ${line}`] : []);
      return lines?.flatMap(({ line, isChosen }) => (isChosen ? line : others(line))).join('\n');
    },
  };
}

type Choice = { readonly line: string; readonly isChosen: boolean };

/** The selector is an anchor's name, one line, or the first and the last line, of which either may be left out. */
function chosenLines(lines: readonly string[], [first = '', last = first]: string[]): Choice[] | undefined {
  if (/\D/.test(first)) return anchoredLines(lines, first);
  const [start, end] = [Number(first), /^\d+$/.test(last) ? Number(last) : Infinity];
  return lines.map((line, at) => ({ line, isChosen: at + 1 >= start && at < end }));
}

function anchoredLines(lines: readonly string[], name: string): Choice[] | undefined {
  let [isChosen, isFound] = [false, false];
  const choices = lines.flatMap((line) => {
    const [marker, isEnd, anchor] = ANCHOR.exec(line) ?? [];
    if (anchor === name) [isChosen, isFound] = [!isEnd, isFound || !isEnd];
    return marker ? [] : { line, isChosen };
  });
  return isFound ? choices : undefined;
}
