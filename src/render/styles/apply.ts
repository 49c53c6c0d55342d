import { isParent, replaceEach, withChildren } from '../../markup/nodes.ts';
import type { Node } from '../../markup/tree.ts';
import { addCss, isAddCss, SheetReader } from './add-css.ts';
import { applyCatalogue } from './catalogue.ts';
import { type CodeOptions, codeFormatter, framedCode, needsFormatting, optionsWithin, PLAIN_CODE } from './code.ts';
import { keepReadable } from './colours.ts';
import { HighlightBudget } from './highlight.ts';
import { useLooks } from './looks.ts';
import { promoteToBlocks } from './one-liners.ts';
import { ownStyleHandler } from './own-styles.ts';
import type { StyleContext } from './style.ts';

/**
 * Gives each `%%style` its structure, and highlights code. The author's text, blocks and class names stay as they are
 * and in their order; all that is added carries `data-generated`. Top-level nodes that are `rendered` already are
 * left as they are, as long as the budget covers what was highlighted in them.
 */
export function applyStyles(
  nodes: readonly Node[],
  context: StyleContext,
  budget = new HighlightBudget(),
  rendered?: ReadonlyMap<Node, { readonly highlighted: number }>,
): readonly Node[] {
  const sheets = new SheetReader(context);
  const formatCode = codeFormatter(context, budget);
  const applyOwnStyles = ownStyleHandler(nodes, context);

  function applyToAll(siblings: readonly Node[], code: CodeOptions): readonly Node[] {
    return replaceEach(promoteToBlocks(siblings), (node) => applyTo(node, code));
  }

  function applyTo(node: Node, code: CodeOptions): Node {
    if (node.type === 'code') return framedCode(formatCode(node, code), node, context);
    if (!isParent(node)) return node;
    if (node.type === 'link') useLooks(node.attributes?.class, context);
    if (node.type !== 'style') return withChildren(node, applyToAll(node.children, code));
    if (isAddCss(node)) return addCss(node, sheets, context);
    const arranged = applyCatalogue(withChildren(node, promoteToBlocks(node.children)), context);
    const style = keepReadable(applyOwnStyles(arranged), context);
    return withChildren(style, applyToAll(style.children, optionsWithin(node, code)));
  }

  return replaceEach(promoteToBlocks(nodes), (node) => {
    const block = rendered?.get(node);
    return block && budget.spend(block.highlighted) ? node : applyTo(node, PLAIN_CODE);
  });
}

/** Whether `applyStyles` has anything to do. */
export function needsStyling(nodes: readonly Node[]): boolean {
  return nodes.some((node) => {
    if (node.type === 'code') return needsFormatting(node);
    if (node.type === 'link' && node.attributes?.class) return true;
    return node.type === 'style' || (isParent(node) && needsStyling(node.children));
  });
}
