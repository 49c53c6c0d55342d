import { element, isBlank, titleText } from '../../markup/nodes.ts';
import type { Node, Style } from '../../markup/tree.ts';
import { generated, labelFrom, splitBefore, withClasses, withCss } from './parts.ts';
import type { StyleContext } from './style.ts';
import { TONE, tonesIn, withTone } from './tones.ts';

/** One column for each part between rules. A number in the name is a column's least width. */
export function columns(style: Style, suffix: string, context: StyleContext): Style {
  if (!style.block) return style;
  context.use('styles');
  const children = wrapBetweenRules(style, () => 'wg-column');
  const width = /^\d{2,4}(?!\d)/.exec(suffix)?.[0];
  return withCss(withClasses({ ...style, children }, 'wg-columns'), width ? `--wg-column:${width}px` : '');
}

/** Puts each part between rules into an element of its own. The rules stay in the HTML, and CSS hides them. */
function wrapBetweenRules(style: Style, classOf: (index: number) => string): Node[] {
  return splitBefore(style.children, (node) => node.type === 'rule').flatMap((part, index): Node[] => {
    const rule = part[0]?.type === 'rule' ? part.splice(0, 1) : [];
    return part.every(isBlank) ? [...rule, ...part] : [...rule, element('div', { class: classOf(index) }, part)];
  });
}

/** `commentbox-MyTitle-info` has a title and a colour. As in Haddock, `commentbox-info` has that word as both. */
export function commentBox(style: Style, suffix: string, context: StyleContext): Style {
  context.use('styles');
  const [, ...words] = suffix.split('-');
  const title = words.filter((word, at) => at === 0 || !TONE.test(word)).join('-');
  const heading = title === '' ? [] : [generated('span', { class: 'wg-comment-title' }, [labelFrom(title)])];
  return withTone(withClasses({ ...style, children: [...heading, ...style.children] }, 'wg-comment'), suffix, context);
}

/** Both faces of the card are shown. `flip-w200-h100-info-danger` gives their size, and a colour to each. */
export function flipCard(style: Style, suffix: string, context: StyleContext): Style {
  if (!style.block) return style;
  context.use('styles');
  const tones = tonesIn(suffix);
  const children = wrapBetweenRules(style, (at) => (tones[at] ? `wg-face wg-toned wg-tone-${tones[at]}` : 'wg-face'));
  const sizes = Array.from(suffix.matchAll(/\b([wh])(\d{1,4})/g), ([, side, size]) => `--wg-face-${side}:${size}px`);
  return withCss(withClasses({ ...style, children }, 'wg-faces'), sizes.join(';'));
}

export function label(style: Style, suffix: string, context: StyleContext): Style {
  context.use('styles');
  return withTone(withClasses(style, 'wg-label'), suffix, context);
}

export function caption(style: Style, _suffix: string, context: StyleContext): Style {
  context.use('styles');
  return withClasses(style, 'wg-caption');
}

/** `list-` with any chain of options, such as `list-unstyled-hover`. */
export function listOptions(style: Style, _suffix: string, context: StyleContext): Style {
  context.use('styles');
  const named = style.classes.flatMap((name) => (name.startsWith('list-') ? name.split('-') : []));
  const options = ['unstyled', 'nostyle', 'hover', 'group'].filter((option) => named.includes(option));
  return withClasses(style, ...options.map((option) => `wg-list-${option}`));
}

export function alert(style: Style, suffix: string, context: StyleContext): Style {
  context.use('styles');
  context.use('dismiss');
  return withTone(withClasses(style, 'wg-alert'), suffix, context);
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
