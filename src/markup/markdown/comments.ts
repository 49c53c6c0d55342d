import type { Token } from 'markdown-it';
import { LineCounter } from '../lines.ts';

/** A comment in a text, with its marks. */
export interface Comment {
  readonly start: number;
  readonly written: string;
  readonly opening: string;
  readonly isClosed: boolean;
  readonly line: number;
}

export interface TextWithoutComments {
  readonly text: string;
  /** Those that were taken out. */
  readonly comments: readonly Comment[];
}

const CLOSING_MARKS: ReadonlyMap<string, string> = new Map([
  ['%%', '%%'],
  ['<!--', '-->'],
  ['{/*', '*/}'],
  ['{%', 'endcomment'],
  ['[//]: ', '\n'],
  ['[comment]: ', '\n'],
]);
/** Obsidian's, HTML's, MDX's, Liquid's, and the link definitions that are used as comments. */
export const OPENING_MARKS = [...CLOSING_MARKS.keys()];

const NEXT = new RegExp(
  [
    String.raw`(?<mark>%%|<!--(?!-?>)|\{/\*|\{%(?=-?\s*comment\s*-?%\})|^\[(?://|comment)\]: (?=#|<>))`,
    // These are matched only to step over them: HTML that holds code, an escape, a code span and a URL.
    String.raw`<(?<tag>pre|code|script|style)\b|<(?<diagram>div) class="mermaid"`,
    String.raw`\\.`,
    '(?<!`)(?<ticks>`{1,3})(?!`)(?:[^\\n]|\\n(?!\\n)){1,1000}?(?<!`)\\k<ticks>(?!`)',
    String.raw`://(?:[^\s)<>%"']|%(?!%)|%%(?=\d[\da-fA-F]))+`,
  ].join('|'),
  'gm',
);

const CODE_FENCE = /^[ \t>]*(?:```|~~~)/gm;
const MOST_READINGS = 20;

/**
 * Takes out the comments that are `wanted`, which can span several blocks. Their line ends stay, so that problems keep
 * their line numbers. `blocksOf` gives a text's tokens, which say where code is.
 */
export function removeComments(
  source: string,
  blocksOf: (source: string) => readonly Token[],
  wanted: (comment: Comment) => boolean,
  firstLine = 1,
): TextWithoutComments {
  let result: TextWithoutComments = { text: source, comments: [] };
  for (let readings = 1; ; readings++) {
    const found = findComments(result.text, blocksOf(result.text), firstLine).filter(wanted);
    // After a comment with half a code fence in it, the tokens are wrong about what is code.
    const doubt =
      readings < MOST_READINGS ? found.findIndex(({ written }) => (written.match(CODE_FENCE)?.length ?? 0) % 2) : -1;
    const sure = doubt < 0 ? found : found.slice(0, doubt + 1);
    result = { text: without(result.text, sure), comments: [...result.comments, ...sure] };
    if (doubt < 0) return result;
  }
}

function findComments(source: string, blocks: readonly Token[], firstLine: number): Comment[] {
  const codeLines = new Set(blocks.filter(isCode).flatMap(linesOf));
  const htmlLines = new Set(blocks.filter(({ type }) => type === 'html_block').flatMap(linesOf));
  const lines = new LineCounter(source, 0);
  const missing = new Set<string>();
  /** Where the next `closing` ends, or undefined. One that is missing is not looked for again. */
  const endOf = (closing: string): number | undefined => {
    const at = missing.has(closing) ? -1 : source.indexOf(closing, NEXT.lastIndex);
    if (at < 0) missing.add(closing);
    return at < 0 ? undefined : at + closing.length;
  };

  const comments: Comment[] = [];
  NEXT.lastIndex = 0;
  for (let match = NEXT.exec(source); match; match = NEXT.exec(source)) {
    const { mark, tag, diagram } = match.groups ?? {};
    const line = lines.lineAt(match.index);
    if (codeLines.has(line)) NEXT.lastIndex = match.index + 1;
    else if (tag ?? diagram) NEXT.lastIndex = endOf(`</${tag ?? diagram}>`) ?? NEXT.lastIndex;
    else if (mark) {
      const closed = endOf(CLOSING_MARKS.get(mark) ?? '');
      const end = closed !== undefined && mark === '{%' ? source.indexOf('}', closed) + 1 || closed : closed;
      if (end === undefined && !runsToEnd(mark, source, match.index, htmlLines.has(line))) continue;
      NEXT.lastIndex = end ?? source.length;
      const written = source.slice(match.index, end);
      comments.push({
        start: match.index,
        written,
        opening: mark,
        isClosed: end !== undefined,
        line: firstLine + line,
      });
    }
  }
  return comments;
}

/** Whether a mark that is never closed makes the rest of the text a comment. That of `100%%` does not. */
function runsToEnd(mark: string, source: string, at: number, isInHtml: boolean): boolean {
  if (mark === '%%') return !/\d/.test(source.charAt(at - 1)) && /\S/.test(source.slice(at + mark.length));
  return mark === '<!--' ? isInHtml : mark.startsWith('[');
}

function without(source: string, comments: readonly Comment[]): string {
  let kept = '';
  let copied = 0;
  for (const { start, written, isClosed } of comments) {
    kept += source.slice(copied, start) + (isClosed ? written.replace(/[^\n]+/g, '') : '');
    copied = start + written.length;
  }
  return kept + source.slice(copied);
}

function isCode({ type }: Token): boolean {
  return type === 'fence' || type === 'code_block';
}

function linesOf({ map }: Token): number[] {
  const [first, end] = map ?? [0, 0];
  return Array.from({ length: end - first }, (_, at) => first + at);
}
