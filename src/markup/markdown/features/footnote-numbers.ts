import { replaceEach } from '../../nodes.ts';
import type { Node } from '../../tree.ts';
import type { Feature } from '../feature.ts';

/** A footnote is labelled `[1]` at the end of the page, where JSPWiki writes `[#1]`. */
export const footnoteNumbers: Feature = {
  finishPage: (document) => ({ ...document, children: replaceEach(document.children, withPlainNumber) }),
};

function withPlainNumber(node: Node): Node {
  const mark = node.type === 'paragraph' ? node.children[0] : undefined;
  if (node.type !== 'paragraph' || mark?.type !== 'footnote') return node;
  return {
    ...node,
    children: node.children.with(0, { ...mark, label: mark.label.replace(/^#/, ''), isNumbered: true }),
  };
}
