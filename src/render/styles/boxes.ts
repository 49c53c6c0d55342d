import { element, isBlank, titleText } from '../../markup/nodes.ts';
import type { Node, Style } from '../../markup/tree.ts';
import { generated, labelFrom, splitBefore, withClasses, withCss } from './parts.ts';
import type { StyleContext } from './style.ts';

/** One column for each part between rules. The rules stay, hidden. A number in the name is a column's least width. */
export function columns(style: Style, suffix: string, context: StyleContext): Style {
  if (!style.block) return style;
  context.use('styles');
  const children = splitBefore(style.children, (node) => node.type === 'rule').flatMap((part): Node[] => {
    const rule = part[0]?.type === 'rule' ? part.splice(0, 1) : [];
    return part.every(isBlank) ? [...rule, ...part] : [...rule, element('div', { class: 'wg-column' }, part)];
  });
  const width = /^\d{2,4}\b/.exec(suffix)?.[0];
  return withCss(withClasses({ ...style, children }, 'wg-columns'), width ? `--wg-column:${width}px` : '');
}

export function commentBox(style: Style, title: string, context: StyleContext): Style {
  context.use('styles');
  const caption = title === '' ? [] : [generated('span', { class: 'wg-comment-title' }, [labelFrom(title)])];
  return withClasses({ ...style, children: [...caption, ...style.children] }, 'wg-comment');
}

export function alert(style: Style, _suffix: string, context: StyleContext): Style {
  context.use('styles');
  context.use('dismiss');
  return withClasses(style, 'wg-alert');
}

export function gallery(style: Style, _suffix: string, context: StyleContext): Style {
  context.use('lightbox');
  return withClasses(style, 'wg-gallery');
}

/** An embedded map would tell a third party about every reader, so the address gets a link to one. */
export function map(style: Style, _suffix: string, context: StyleContext): Style {
  const address = titleText(style.children).slice(0, 200).toWellFormed();
  if (address === '') return style;
  const href = `https://www.openstreetmap.org/search?query=${encodeURIComponent(address)}`;
  const link = element('a', { class: 'external', href }, [context.translate('Show on a map')]);
  return { ...style, children: [...style.children, generated(style.block ? 'p' : 'span', {}, [' ', link])] };
}
