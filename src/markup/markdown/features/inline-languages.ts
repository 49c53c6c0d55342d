import { unshown } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import type { Feature } from '../feature.ts';
import type { Frame } from '../stack.ts';

const LANGUAGE = /^(?:#!|:::)([\w#.+-]+)\s+(?=\S)/;

/** PyMdown's `` `#!python print()` ``, which is highlighted within its sentence. */
export const inlineLanguages: Feature = { nodes: { code_inline: highlighted } };

function highlighted({ token }: Frame): Node | undefined {
  const [mark, language] = LANGUAGE.exec(token.content) ?? [];
  if (!mark || !language) return undefined;
  const code: Node = { type: 'code', value: token.content.slice(mark.length), block: false, language };
  return { type: 'fragment', children: [unshown(mark), code] };
}
