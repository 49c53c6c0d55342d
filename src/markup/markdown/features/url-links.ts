import { splitAnnotation } from '../../annotations.ts';
import { titleText } from '../../nodes.ts';
import type { Image, Node } from '../../tree.ts';
import { splitSize } from '../../wiki-links.ts';
import type { Feature } from '../feature.ts';
import { altText } from '../links.ts';
import type { Frame } from '../stack.ts';
import { attributeOf } from '../states.ts';

/** Links and images as a git host reads them: the target is a URL, kept as written, and a link never turns into an image. */
export const urlLinks: Feature = { nodes: { link_open: urlLink, image: urlImage } };

function urlLink({ token, children, line }: Frame): Node | undefined {
  const target = attributeOf(token, 'href').trim();
  if (target === '' || splitAnnotation(target).properties) return undefined;
  const title = attributeOf(token, 'title');
  const labelled = titleText(children) !== target;
  return { type: 'link', target, children, labelled, neverImage: true, line, ...(title && { attributes: { title } }) };
}

function urlImage({ token, line }: Frame): Image {
  const [title, label] = [attributeOf(token, 'title'), altText(token)];
  const { alt, size } = label.includes('|') ? splitSize(label) : { alt: label, size: undefined };
  const attributes = title ? { ...size, title } : size;
  return { type: 'image', source: attributeOf(token, 'src') || alt, alt, line, ...(attributes && { attributes }) };
}
