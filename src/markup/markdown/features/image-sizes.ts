import type { Node } from '../../tree.ts';
import { splitSize } from '../../wiki-links.ts';
import type { Feature } from '../feature.ts';
import { altText } from '../links.ts';
import type { Frame } from '../stack.ts';
import { urlImage } from './url-links.ts';

/** Obsidian's `![250](a.png)`, whose whole description is a size. Elsewhere such a number is a caption. */
export const imageSizes: Feature = { nodes: { image: sizedImage } };

function sizedImage(frame: Frame): Node | undefined {
  const { alt, size } = splitSize(altText(frame.token));
  const image = size && alt === '' ? urlImage(frame) : undefined;
  return image?.type === 'image' ? { ...image, alt, attributes: { ...image.attributes, ...size } } : undefined;
}
