import { isParent, replaceEach, withChildren } from '../../markup/nodes.ts';
import type { Node } from '../../markup/tree.ts';
import { cssAdder, isAddCss } from './add-css.ts';
import { applyCatalogue } from './catalogue.ts';
import { type CodeLook, codeDresser, lookWithin, PLAIN_CODE } from './code.ts';
import { keepReadable } from './colours.ts';
import { mendOneLiners } from './one-liners.ts';
import type { StyleContext } from './style.ts';

/**
 * Gives each `%%style` its structure, and highlights code. The author's text, blocks and class names stay as they are
 * and in their order; all that is added carries `data-generated`.
 */
export function applyStyles(nodes: readonly Node[], context: StyleContext): readonly Node[] {
  const addCss = cssAdder(context);
  const dressCode = codeDresser(context);

  function applyToAll(siblings: readonly Node[], look: CodeLook): readonly Node[] {
    return replaceEach(mendOneLiners(siblings), (node) => applyTo(node, look));
  }

  function applyTo(node: Node, look: CodeLook): Node {
    if (node.type === 'code') return dressCode(node, look);
    if (!isParent(node)) return node;
    if (node.type !== 'style') return withChildren(node, applyToAll(node.children, look));
    if (isAddCss(node)) return addCss(node);
    const style = keepReadable(applyCatalogue(withChildren(node, mendOneLiners(node.children)), context), context);
    return withChildren(style, applyToAll(style.children, lookWithin(node, look)));
  }

  return applyToAll(nodes, PLAIN_CODE);
}
