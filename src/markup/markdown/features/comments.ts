import type { Token } from 'markdown-it';
import { text } from '../../nodes.ts';
import { type Comment, isUnclosedPercents, removeComments } from '../comments.ts';
import type { Feature } from '../feature.ts';

const HTML_COMMENT = /<!--(?:-?>|[\s\S]*?(?:-->|$))/g;

/** Hides Obsidian's `%% comments %%`, and HTML's even where HTML is shown as text or trusted. */
export const comments = hiding(() => true);

/** The same, except that a `%%` which is never closed is text, as in `%%time`. */
export const closedComments = hiding((comment) => !isUnclosedPercents(comment));

function hiding(isHidden: (comment: Comment) => boolean): Feature {
  return {
    findBlocks(source, find, allowsHtml) {
      // Where HTML is allowed, markdown-it finds its comments.
      const marks = (allowsHtml ? ['%%'] : ['%%', '<!--']).filter((mark) => source.includes(mark));
      const written = find(source);
      const blocksOf = (text: string): readonly Token[] => (text === source ? written : find(text)).tokens;
      const wanted = (comment: Comment): boolean => marks.includes(comment.opening) && isHidden(comment);
      const shown = marks.length > 0 ? removeComments(source, blocksOf, wanted).text : source;
      const { tokens, env } = shown === source ? written : find(shown);
      for (const token of tokens) if (token.type === 'html_block') token.content = withoutHtmlComments(token.content);
      return { tokens: tokens.filter(({ type, content }) => type !== 'html_block' || content.trim() !== ''), env };
    },
    nodes: { html_inline: ({ token }) => (token.content.startsWith('<!--') ? text('') : undefined) },
  };
}

function withoutHtmlComments(html: string): string {
  if (!html.includes('<!--') || /<script\b/i.test(html)) return html;
  return html.replace(HTML_COMMENT, (comment) => comment.replace(/[^\n]+/g, ''));
}
