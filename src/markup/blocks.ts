import { isBlank, isBlock, isParent, replaceEach, withChildren } from './nodes.ts';
import type { Node, Parent, Style } from './tree.ts';

/**
 * Rearranges a tree so that it can be written as valid HTML. JSPWiki lets blocks stand inside paragraphs and
 * emphasis, and so does a plugin called in mid-sentence. Here they are lifted out, and loose text gets a paragraph.
 */
export function arrangeBlocks(nodes: readonly Node[], arrange = arrangeNode): readonly Node[] {
  return inParagraphs(replaceEach(nodes, arrange));
}

/** All that `arrangeBlocks` does to a tree in which no block is out of place. */
export function arrangeTopLevel(nodes: readonly Node[]): readonly Node[] {
  return inParagraphs(
    replaceEach(nodes, (node) => (node.type === 'paragraph' && node.children.every(isBlank) ? node.children : node)),
  );
}

/** Arranges what is inside one node, which may thereby become several. */
export function arrangeNode(node: Node): Node | readonly Node[] {
  if (!isParent(node)) return node;
  const children = replaceEach(node.children, arrangeNode);
  switch (node.type) {
    case 'fragment':
      return children;
    case 'paragraph':
    case 'title':
      if (children.some(isBlock)) return inParagraphs(children);
      return children.every(isBlank) ? children : withChildren(node, children);
    case 'style':
      return node.block ? withChildren(node, inParagraphs(children)) : splitAtFirstBlock(node, children);
    case 'heading':
      return liftFromHeading(node, children);
    case 'blockquote':
    case 'callout':
    case 'tab':
      return withChildren(node, inParagraphs(children));
    default:
      return !isBlock(node) && children.some(isBlock) ? sinkInto(children, node) : withChildren(node, children);
  }
}

/** Replaces each run of inline nodes that shows something by `wrap` of it. */
function wrapInlineRuns(nodes: readonly Node[], wrap: (run: Node[]) => Node, onBlock?: (block: Node) => Node): Node[] {
  const result: Node[] = [];
  let run: Node[] = [];
  const endRun = (): void => {
    if (run.every(isBlank)) for (const node of run) node.type === 'text' || result.push(node);
    else result.push(wrap(run));
    run = [];
  };
  for (const node of nodes) {
    if (isBlock(node)) {
      if (run.length > 0) endRun();
      result.push(onBlock ? onBlock(node) : node);
    } else {
      run.push(node);
    }
  }
  endRun();
  return result;
}

function inParagraphs(nodes: readonly Node[]): readonly Node[] {
  return wrapInlineRuns(nodes, (children) => ({ type: 'paragraph', children }));
}

function splitAtFirstBlock(style: Style, children: readonly Node[]): Node | readonly Node[] {
  const firstBlock = children.findIndex(isBlock);
  if (firstBlock < 0) return withChildren(style, children);
  const before = children.slice(0, firstBlock);
  if (before.every(isBlank)) return { ...style, block: true, children: inParagraphs(children) };
  return [withChildren(style, before), { ...style, block: true, children: inParagraphs(children.slice(firstBlock)) }];
}

function liftFromHeading(heading: Parent, children: readonly Node[]): Node | readonly Node[] {
  const firstBlock = children.findIndex(isBlock);
  if (firstBlock < 0) return withChildren(heading, children);
  return [withChildren(heading, children.slice(0, firstBlock)), ...children.slice(firstBlock)];
}

/** Turns emphasis around blocks into emphasis inside each of them. */
function sinkInto(nodes: readonly Node[], inline: Parent): Node[] {
  return wrapInlineRuns(
    nodes,
    (run) => withChildren(inline, run),
    (block) => (isParent(block) ? withChildren(block, sinkInto(block.children, inline)) : block),
  );
}
