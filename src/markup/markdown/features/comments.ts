import type { Token } from 'markdown-it';
import { LineCounter } from '../../lines.ts';
import { text } from '../../nodes.ts';
import type { Feature } from '../feature.ts';

const CLOSING_MARKS: ReadonlyMap<string, string> = new Map([
  ['%%', '%%'],
  ['<!--', '-->'],
]);
/** Escapes, code spans and URLs are matched only to step over them. */
const OPENING_MARK = /%%|<!--(?!-->)|\\.|(?<!`)(`{1,3})(?!`)(?:[^\n]|\n(?!\n)){1,1000}?(?<!`)\1(?!`)|:\/\/[^\s)>]+/g;
const HTML_COMMENT = /<!--(?:-?>|[\s\S]*?(?:-->|$))/g;

/** Hides Obsidian's `%% comments %%`, and HTML's even where HTML is shown as text or trusted. */
export const comments: Feature = {
  findBlocks(source, find, allowsHtml) {
    const written = find(source);
    // Where HTML is allowed, markdown-it finds its comments.
    const marks = (allowsHtml ? ['%%'] : ['%%', '<!--']).filter((mark) => source.includes(mark));
    const shown = marks.length > 0 ? withoutComments(source, written.tokens, marks) : source;
    const { tokens, env } = shown === source ? written : find(shown);
    for (const token of tokens) if (token.type === 'html_block') token.content = withoutHtmlComments(token.content);
    return { tokens: tokens.filter(({ type, content }) => type !== 'html_block' || content.trim() !== ''), env };
  },
  nodes: { html_inline: ({ token }) => (token.content.startsWith('<!--') ? text('') : undefined) },
};

/**
 * The text without the comments that start with one of `marks`, which can span several blocks. Their line ends stay,
 * so that problems keep their line numbers. `blocks` are the text's tokens, and say where code is.
 */
function withoutComments(source: string, blocks: readonly Token[], marks: readonly string[]): string {
  const codeLines = new Set(blocks.filter(isCode).flatMap(linesOf));
  const lines = new LineCounter(source, 0);
  const unclosed = new Set<string>();
  let kept = '';
  let copied = 0;
  OPENING_MARK.lastIndex = 0;
  for (let match = OPENING_MARK.exec(source); match; match = OPENING_MARK.exec(source)) {
    const { 0: mark, index } = match;
    if (codeLines.has(lines.lineAt(index))) {
      OPENING_MARK.lastIndex = index + 1;
      continue;
    }
    const closing = marks.includes(mark) && !unclosed.has(mark) ? CLOSING_MARKS.get(mark) : undefined;
    if (closing === undefined) continue;
    const end = source.indexOf(closing, OPENING_MARK.lastIndex);
    if (end < 0) {
      unclosed.add(mark);
      continue;
    }
    kept += source.slice(copied, index) + source.slice(index, end).replace(/[^\n]+/g, '');
    copied = end + closing.length;
    OPENING_MARK.lastIndex = copied;
  }
  return kept + source.slice(copied);
}

function isCode({ type, content }: Token): boolean {
  return (
    type === 'fence' || type === 'code_block' || (type === 'html_block' && /<(?:pre|code|script)\b/i.test(content))
  );
}

function linesOf({ map }: Token): number[] {
  const [first, end] = map ?? [0, 0];
  return Array.from({ length: end - first }, (_, at) => first + at);
}

function withoutHtmlComments(html: string): string {
  if (!html.includes('<!--') || /<script\b/i.test(html)) return html;
  return html.replace(HTML_COMMENT, (comment) => comment.replace(/[^\n]+/g, ''));
}
