import { element } from '../../markup/nodes.ts';
import type { Element, Node, Style, Tab } from '../../markup/tree.ts';
import { type Pane, replacePanes } from './panes.ts';
import { generated, groupTag, withClasses } from './parts.ts';
import type { StyleContext } from './style.ts';
import { withTone } from './tones.ts';

/** Writes the panes one below the other, each under its label. The theme's script makes tabs of them. */
export function tabs(style: Style, name: string, context: StyleContext): Style {
  const children = replacePanes(style.children, (pane) => tabPane(pane, context));
  if (children === style.children) return style;
  context.use('tabs');
  const variant = /^(?:pills|left|right)/.exec(name)?.[0];
  const classes = variant ? ['wg-tabs', `wg-tabs-${variant}`] : ['wg-tabs'];
  return withTone(withClasses({ ...style, children }, ...classes), name, context);
}

function tabPane(pane: Pane, context: StyleContext): Node {
  const label = pane.label || context.translate('Untitled');
  if ('heading' in pane) {
    return element('div', { class: 'wg-pane wg-headed', 'data-label': label }, [pane.heading, ...pane.body]);
  }
  const tag = groupTag(pane.style);
  if (pane.continued) return element(tag, { class: 'wg-pane' }, [pane.style]);
  const tab: Tab = { type: 'tab', label, id: context.id(pane.name), children: [pane.style] };
  return pane.style.block ? tab : paneElement(tab, tag);
}

/** A tab's content under its label, which the theme's script moves into the bar. */
export function paneElement({ label, id, isSelected, children }: Tab, tag: string): Element {
  const caption = generated('span', { class: 'wg-pane-label' }, [label]);
  const attributes = { class: 'wg-pane', id, 'data-label': label, 'data-selected': isSelected ? '' : undefined };
  return element(tag, attributes, [caption, ...children]);
}
