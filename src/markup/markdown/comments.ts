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

/** What ends a comment, by its opening mark without white space. */
const CLOSING_MARKS: ReadonlyMap<string, RegExp> = new Map([
  ['%%', /%%/g],
  ['<!--', /-->/g],
  ['{/*', /\*\/\s{0,80}\}/g],
  ['{%', /endcomment\s{0,80}-?%\}/g],
  ['{#', /#\}/g],
  ['[//]:', /\n/g],
  ['[comment]:', /\n/g],
]);
/** Obsidian's, HTML's, MDX's, Liquid's, Jinja's, and the link definitions that are used as comments. */
const OPENING_MARK = new RegExp(
  [
    '%%',
    '<!--(?!-?>)',
    String.raw`\{\s{0,80}/\*`,
    String.raw`\{%(?=-?\s*comment\s*-?%\})`,
    String.raw`\{#(?=-?\s)`,
    String.raw`\[(?<=^[ \t>]{0,80}\[)(?://|comment)\]:(?=[ \t]*(?:#|<>))`,
  ].join('|'),
  'm',
);

const NEXT = new RegExp(
  [
    `(?<mark>${OPENING_MARK.source})`,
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

export function isUnclosedPercents({ opening, isClosed }: Comment): boolean {
  return opening === '%%' && !isClosed;
}

export function mayHoldComments(source: string): boolean {
  return OPENING_MARK.test(source);
}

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
    const found = findComments(result.text, blocksOf(result.text), wanted, firstLine);
    // After a comment with half a code fence in it, the tokens are wrong about what is code.
    const doubt =
      readings < MOST_READINGS ? found.findIndex(({ written }) => (written.match(CODE_FENCE)?.length ?? 0) % 2) : -1;
    const sure = doubt < 0 ? found : found.slice(0, doubt + 1);
    result = { text: without(result.text, sure), comments: [...result.comments, ...sure] };
    if (doubt < 0) return result;
  }
}

function findComments(
  source: string,
  blocks: readonly Token[],
  wanted: (comment: Comment) => boolean,
  firstLine: number,
): Comment[] {
  const codeLines = new Set(blocks.filter(isCode).flatMap(linesOf));
  const htmlLines = new Set(blocks.filter(({ type }) => type === 'html_block').flatMap(linesOf));
  const lines = new LineCounter(source, 0);
  const missing = new Set<string>();
  /** Where the next `closing` ends, or undefined. One that is missing is not looked for again. */
  const endOf = (closing: RegExp): number | undefined => {
    closing.lastIndex = NEXT.lastIndex;
    if (!missing.has(closing.source) && closing.test(source)) return closing.lastIndex;
    missing.add(closing.source);
    return undefined;
  };

  const comments: Comment[] = [];
  NEXT.lastIndex = 0;
  for (let match = NEXT.exec(source); match; match = NEXT.exec(source)) {
    const { tag, diagram } = match.groups ?? {};
    const mark = match.groups?.mark?.replace(/\s/g, '');
    const line = lines.lineAt(match.index);
    if (codeLines.has(line)) NEXT.lastIndex = match.index + 1;
    else if (tag ?? diagram) NEXT.lastIndex = endOf(new RegExp(`</${tag ?? diagram}>`, 'g')) ?? NEXT.lastIndex;
    else if (mark) {
      const end = endOf(CLOSING_MARKS.get(mark) as RegExp);
      if (end === undefined && !runsToEnd(mark, source, match.index, htmlLines.has(line))) continue;
      const written = source.slice(match.index, end);
      const comment = {
        start: match.index,
        written,
        opening: mark,
        isClosed: end !== undefined,
        line: firstLine + line,
      };
      const isWanted = wanted(comment);
      if (isWanted) comments.push(comment);
      // The text after a mark that is left open may hold other comments.
      if (isWanted || comment.isClosed) NEXT.lastIndex = end ?? source.length;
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
