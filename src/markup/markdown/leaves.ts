import type { Token } from 'markdown-it';
import { withUrls } from '../raw-html.ts';
import type { Node } from '../tree.ts';
import { withoutHtmlComments } from './comments.ts';

/** The nodes for a block that holds no other Markdown. */
export function leafBlock(token: Token, line: number, isExtended: boolean): Node[] {
  switch (token.type) {
    case 'hr':
      return [{ type: 'rule' }];
    case 'html_block': {
      if (!isExtended) return [{ type: 'html', value: token.content, block: true }];
      const value = withoutHtmlComments(token.content);
      return value.trim() === '' ? [] : [withUrls({ type: 'html', value, block: true }, line)];
    }
    case 'fence':
    case 'code_block': {
      const language = /[\w+#-]+/.exec(token.info)?.[0];
      const code = { type: 'code', value: token.content, block: true } as const;
      if (isExtended && (language === 'math' || language === 'mermaid')) return [{ ...code, notation: language, line }];
      return [language ? { language, ...code } : code];
    }
    default:
      return [];
  }
}
