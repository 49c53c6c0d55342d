import type { Syntax } from '../config/markup-settings.ts';
import { once } from '../support/collections.ts';
import { lazyPackage } from '../support/lazy.ts';
import { LineCounter } from './lines.ts';

/** What stands between `[{` and `}]`, and the line on which it starts. */
export interface RawDirective {
  readonly text: string;
  readonly line: number;
}

const markdownIt = lazyPackage<typeof import('markdown-it').default>('markdown-it');
const commonMark = once(() => Object.assign(markdownIt()('commonmark'), { normalizeLink: (target: string) => target }));

/**
 * The directives that a JSPWiki server, from release 2.4 on, finds in a text. Our parsers are more forgiving: they
 * recover from a bracket or a style that is never closed, where JSPWiki swallows the rest of the page.
 */
export function serverDirectives(source: string, syntax: Syntax): RawDirective[] {
  if (syntax === 'markdown') return /\}\]\(|\}>/.test(source) ? markdownDirectives(source) : [];
  if (syntax === 'jspwiki') return bracketDirectives(source);
  // JSPWiki's Creole filter translates the page, and hands it to the ordinary parser.
  return bracketDirectives(source.replace(/\[(\[)|\](\])/g, '$1$2').replace(/<<([^<>]*)>>/g, '[{$1}]'));
}

/** In JSPWiki's Markdown a directive is a CommonMark link: its target, or its text if it has no target. */
function markdownDirectives(source: string): RawDirective[] {
  const directives: RawDirective[] = [];
  for (const { children, map } of commonMark().parse(source, {})) {
    let [target, label] = ['', ''];
    for (const token of children ?? []) {
      if (token.type === 'link_open') [target, label] = [String(token.attrGet('href')), ''];
      else if (token.type !== 'link_close') label += token.type === 'softbreak' ? '\n' : token.content || token.markup;
      else if (/^\{.*\}$/s.test(target || label))
        directives.push({ text: (target || label).slice(1, -1), line: (map?.[0] ?? 0) + 1 });
    }
  }
  return directives;
}

function bracketDirectives(source: string): RawDirective[] {
  const directives: RawDirective[] = [];
  const lines = new LineCounter(source);
  // Escapes are matched only to step over them.
  const next = /~([~[{%])\1*|\[\[+|\[\{?|\{\{\{|[%/]%/g;
  let openStyles = 0;
  for (let match = next.exec(source); match; match = next.exec(source)) {
    const [mark] = match;
    const start = next.lastIndex;
    if (mark === '[{') {
      next.lastIndex = endOfNested(source, start, /\[\{|\}\]/g, '[{');
      const text = source.slice(start, next.lastIndex - 2);
      if (next.lastIndex <= source.length) directives.push({ text, line: lines.lineAt(match.index) });
    } else if (mark === '[') next.lastIndex = source.indexOf(']', start) + 1 || source.length;
    else if (mark === '{{{') next.lastIndex = endOfCode(source, start);
    else if (mark === '/%' && openStyles === 0) next.lastIndex = start - 1;
    else if (mark === '/%' || mark === '%%') {
      next.lastIndex = endOfStyleName(source, start);
      openStyles = next.lastIndex > start ? openStyles + 1 : Math.max(0, openStyles - 1);
    }
  }
  return directives;
}

/** The offset after the mark that closes an `opening` before `start`, or one past the end if none does. */
function endOfNested(source: string, start: number, marks: RegExp, opening: string): number {
  marks.lastIndex = start;
  let depth = 1;
  for (let match = marks.exec(source); match; match = marks.exec(source)) {
    depth += match[0] === opening ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return source.length + 1;
}

/** The offset after the class names and the CSS that open a style, or `start` if there are none. */
function endOfStyleName(source: string, start: number): number {
  const names = /(?:\p{L}[^( \t\n]*)?/uy;
  names.lastIndex = start;
  names.test(source);
  return source[names.lastIndex] === '(' ? endOfNested(source, names.lastIndex + 1, /[()]/g, '(') : names.lastIndex;
}

/** A tilde escapes the three braces after it, however many more follow. */
function endOfCode(source: string, start: number): number {
  const marks = /~?\}\}\}/g;
  marks.lastIndex = start;
  for (let match = marks.exec(source); match; match = marks.exec(source)) {
    if (match[0] === '}}}') return marks.lastIndex;
  }
  return source.length;
}
