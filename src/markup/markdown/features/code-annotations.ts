import type { Token } from 'markdown-it';
import { annotationMarks } from '../../code-annotations.ts';
import { element, titleText } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import type { Feature } from '../feature.ts';
import { endOfBlock, tokensAround } from '../tokens.ts';

/** Material's `# (1)!` in a comment, which refers to an item of the numbered list directly below the code. */
export const codeAnnotations: Feature = {
  findBlocks(source, find) {
    const { tokens, env } = find(source);
    return { tokens: source.includes('(1)') ? withAnnotatedBlocks(tokens) : tokens, env };
  },
  nodes: { annotated_open: ({ children }) => annotated(children) },
};

/** Joins the code and its list into one block. */
function withAnnotatedBlocks(tokens: readonly Token[]): Token[] {
  const closings = new Map<number, Token>();
  return tokens.flatMap((token, at) => {
    const closing = closings.get(at);
    if (closing) return [token, closing];
    const isAboveList = token.type === 'fence' && tokens[at + 1]?.type === 'ordered_list_open';
    if (!isAboveList || annotationMarks(token.content).length === 0) return token;
    const around = tokensAround(token, 'annotated');
    closings.set(endOfBlock(tokens, at + 1), around[1]);
    return [around[0], token];
  });
}

function annotated(children: readonly Node[]): Node {
  const [code, list] = children;
  if (code?.type !== 'code' || code.notation || list?.type !== 'list') return { type: 'fragment', children };
  const annotations = list.children.map((item) => titleText([item]));
  return element('div', { class: 'wg-annotated' }, [{ ...code, annotations }, list]);
}
