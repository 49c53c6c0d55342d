import { replaceEach, titleText, withChildren } from '../../markup/nodes.ts';
import type { Heading, Node, Style } from '../../markup/tree.ts';
import { continues } from './one-liners.ts';
import { firstShown, labelOf, splitBefore } from './parts.ts';

/** A `%%tab-Label` style. */
export interface NamedPane {
  readonly label: string;
  readonly name: string;
  readonly style: Style;
  /** It is the second half of the pane before it. */
  readonly continued: boolean;
}

/** A heading and all up to the next of its rank. */
export interface HeadedPane {
  readonly label: string;
  readonly heading: Heading;
  readonly body: readonly Node[];
}

export type Pane = NamedPane | HeadedPane;

/** Replaces each pane among the children of a tab set or an accordion, and leaves the rest where it stands. */
export function replacePanes(children: readonly Node[], replace: (pane: Pane) => Node): readonly Node[] {
  const first = firstShown(children);
  const isHeaded = first?.type === 'heading' && !children.some(paneName) && !hasInlinePanes(children);
  return isHeaded ? replaceHeaded(children, first.level, replace) : replaceNamed(children, replace);
}

/** Whether some pane shares a line with other text, and so cannot become a block. */
export function hasInlinePanes(children: readonly Node[]): boolean {
  return children.some((node) =>
    node.type === 'paragraph' ? node.children.some(paneName) : node.type === 'style' && !node.block && paneName(node),
  );
}

function paneName(node: Node): string | undefined {
  return node.type === 'style' ? node.classes.find((name) => /^tab-./.test(name)) : undefined;
}

function replaceNamed(children: readonly Node[], replace: (pane: Pane) => Node): readonly Node[] {
  let previous: Style | undefined;
  const replaceOne = (node: Node): Node => {
    if (node.type === 'paragraph') return withChildren(node, replaceEach(node.children, replaceOne));
    const name = paneName(node);
    if (node.type !== 'style' || name === undefined) return node;
    const continued = previous !== undefined && continues(previous, node);
    previous = node;
    return replace({ label: labelOf(node, 'tab-'), name, style: node, continued });
  };
  return replaceEach(children, replaceOne);
}

function replaceHeaded(children: readonly Node[], level: number, replace: (pane: Pane) => Node): readonly Node[] {
  const parts = splitBefore(children, (node) => node.type === 'heading' && node.level <= level);
  return parts.flatMap((part) => {
    const [heading, ...body] = part;
    return heading?.type === 'heading' ? replace({ label: titleText(heading.children), heading, body }) : part;
  });
}
