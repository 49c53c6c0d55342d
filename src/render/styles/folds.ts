import { element, isParent, titleText, withChildren } from '../../markup/nodes.ts';
import type { Attributes, Item, Node, Style } from '../../markup/tree.ts';
import { hasInlinePanes, replacePanes } from './panes.ts';
import { firstShown, generated, hasClass, replaceDeep, withClasses } from './parts.ts';
import { TIP } from './popups.ts';
import type { StyleContext } from './style.ts';
import { tabs } from './tabs.ts';
import { withTone } from './tones.ts';

export function accordion(style: Style, suffix: string, context: StyleContext): Style {
  if (hasInlinePanes(style.children)) return tabs(style, suffix, context);
  context.use('folds');
  const name = context.id('accordion');
  let opened = suffix.includes('-close');
  const children = replacePanes(style.children, (pane) => {
    const attributes = { name, open: opened ? undefined : '' };
    opened = true;
    if ('heading' in pane) return titledFold(pane.heading, pane.body, attributes, context);
    return fold(generated('summary', {}, [pane.label]), [pane.style], { ...attributes, id: context.id(pane.name) });
  });
  return withTone(withClasses({ ...style, children }, 'wg-folds'), suffix, context);
}

export function collapseBox(style: Style, suffix: string, context: StyleContext): Style {
  const title = firstShown(style.children);
  if (!style.block || !title) return style;
  context.use('folds');
  const isClosed = suffix.includes('-close') || style.classes.includes('closed');
  const attributes = { open: isClosed ? undefined : '' };
  const rest = style.children.filter((node) => node !== title);
  const box =
    title.type === 'heading' || title.type === 'paragraph'
      ? titledFold(title, rest, attributes, context)
      : fold(plainSummary(context), style.children, attributes);
  return withTone(withClasses({ ...style, children: [box] }, 'wg-folds'), suffix, context);
}

/** A summary is a button, and so cannot hold a link. A title with one stays above the fold instead. */
function titledFold(title: Node, body: readonly Node[], attributes: Attributes, context: StyleContext): Node {
  if (isControl(title)) {
    return element('div', { class: 'wg-fold-titled' }, [title, fold(plainSummary(context), body, attributes)]);
  }
  return fold(element('summary', {}, title.type === 'paragraph' ? title.children : [title]), body, attributes);
}

function plainSummary(context: StyleContext): Node {
  return generated('summary', {}, [context.translate('Details')]);
}

function fold(summary: Node, body: readonly Node[], attributes: Attributes): Node {
  const content = element('div', { class: 'wg-fold-body' }, body);
  return element('details', { class: 'wg-fold', ...attributes }, [summary, content]);
}

function isControl(node: Node): boolean {
  if (node.type === 'link' || node.type === 'footnote' || node.type === 'html') return true;
  if (node.type === 'element' && node.tag === 'a') return true;
  return isParent(node) && (node.children.some(isControl) || hasClass(node, TIP));
}

/** Each sublist folds behind a button that stands in for its item's bullet, so the item's own links stay links. */
export function collapseList(style: Style, _suffix: string, context: StyleContext): Style {
  context.use('folds');
  const foldItems = (nodes: readonly Node[]): readonly Node[] =>
    replaceDeep(nodes, (node) =>
      node.type === 'item' ? foldSublists(withChildren(node, foldItems(node.children)), context) : undefined,
    );
  return withClasses({ ...style, children: foldItems(style.children) }, 'wg-outline');
}

function foldSublists(item: Item, context: StyleContext): Item {
  const first = item.children.findIndex((node) => node.type === 'list');
  const sublist = item.children[first];
  if (sublist?.type !== 'list') return item;
  const before = item.children.slice(0, first);
  const summary = generated('summary', {
    class: 'wg-twisty',
    'aria-label': titleText(before) || context.translate('Details'),
  });
  const attributes = { class: 'wg-branch', open: sublist.ordered ? undefined : '' };
  return withChildren(item, [...before, element('details', attributes, [summary, ...item.children.slice(first)])]);
}
