import { element, pageLink } from '../../markup/nodes.ts';
import type { Link, Node, Style } from '../../markup/tree.ts';
import { generated, groupTag, hasClass, labelOf, replaceDeep, withClasses } from './parts.ts';
import type { StyleContext } from './style.ts';

export const TIP = /^tip(?:-(.*))?$/;
export const CATEGORY = /^category$/;

const MOST_BACKLINKS = 20;

/** A label that shows the content while it is pointed at or has the focus. */
export function tip(style: Style, _suffix: string, context: StyleContext): Style {
  usePopups(context);
  const id = context.id('tip');
  const label = labelOf(style, 'tip-') || context.translate('More…');
  const button = generated('button', { ...TRIGGER, 'aria-describedby': id }, [label]);
  const content = element(groupTag(style), { class: 'wg-popup-body', id }, style.children);
  return withClasses({ ...style, children: [button, content] }, 'wg-popup');
}

/** Each link to a page gets a pop-up of the pages that link there. */
export function category(style: Style, _suffix: string, context: StyleContext): Style {
  const children = replaceDeep(style.children, (node) => {
    if (node.type === 'link') return withBacklinks(node, context);
    return hasClass(node, CATEGORY) ? node : undefined;
  });
  return { ...style, children };
}

function withBacklinks(link: Link, context: StyleContext): Node {
  const page = context.wiki.resolve(link.target);
  const names = page ? context.wiki.backlinks(page.name) : [];
  if (!page || names.length === 0) return link;
  usePopups(context);
  const items: Node[] = names.slice(0, MOST_BACKLINKS).map((name) => pageLink(name));
  const more = names.length - items.length;
  if (more > 0) items.push(element('span', {}, [context.translate('…and {0} more', more)]));
  const label = context.translate('Pages that link to {0}: {1}', page.name, names.length);
  const popup = generated('span', { class: 'wg-popup wg-category' }, [
    element('button', { ...TRIGGER, 'aria-label': label }, [String(names.length)]),
    element('span', { class: 'wg-popup-body' }, items),
  ]);
  return element('span', {}, [link, popup]);
}

// Safari gives a tapped button the focus only if it has a tabindex.
const TRIGGER = { type: 'button', class: 'wg-popup-label', tabindex: '0' } as const;

function usePopups(context: StyleContext): void {
  context.use('styles');
  context.use('dismiss');
}
