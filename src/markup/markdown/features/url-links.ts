import { decodeTarget } from '../../../support/percent-escapes.ts';
import { splitAnnotation } from '../../annotations.ts';
import { text, titleText } from '../../nodes.ts';
import type { Image, Link, Node } from '../../tree.ts';
import { splitSize } from '../../wiki-links.ts';
import type { Feature } from '../feature.ts';
import { altText } from '../links.ts';
import type { Frame } from '../stack.ts';
import { attributeOf } from '../states.ts';

/** What Obsidian and GitLab show in place of `![](file)`, though it is no image. */
const EMBEDDED_FILE = /\.(?:md|markdown|pdf|mp3|m4a|ogg|oga|opus|wav|flac|mp4|m4v|webm|ogv|mov)(?:#.*)?$/i;
/** A video or a post on another site. The site loads no player from there, so these become links. */
const REMOTE_MEDIA =
  /^https?:\/\/(?:(?:www\.|m\.|player\.)?(?:youtube(?:-nocookie)?\.com\/(?:watch|embed|shorts|live|playlist)|youtu\.be\/|vimeo\.com\/(?:video\/)?\d|bilibili\.com\/video|loom\.com\/share|(?:twitter|x)\.com\/\w+\/status)|[^?#]*\.(?:mp4|m4v|webm|ogv|mov|mp3|m4a|ogg|wav|pdf)(?:[?#]|$))/i;

/** Links and images as a git host reads them: the target is a URL, kept as written, and a link never turns into an image. */
export const urlLinks: Feature = { nodes: { link_open: urlLink, image: urlImage } };

function urlLink({ token, children, line }: Frame): Node | undefined {
  const target = attributeOf(token, 'href').trim();
  if (target === '' || splitAnnotation(target).properties) return undefined;
  const title = attributeOf(token, 'title');
  const labelled = titleText(children) !== target;
  return { type: 'link', target, children, labelled, neverImage: true, line, ...(title && { attributes: { title } }) };
}

export function urlImage({ token, line }: Frame): Image | Link {
  const [title, label] = [attributeOf(token, 'title'), altText(token)];
  const { alt, size } = label.includes('|') ? splitSize(label) : { alt: label, size: undefined };
  const source = attributeOf(token, 'src') || alt;
  const isEmbed = !/^(?:[a-z][\w+.-]*:|\/\/)/i.test(source) && EMBEDDED_FILE.test(source);
  if (isEmbed || REMOTE_MEDIA.test(source)) {
    const children = [text(alt || (isEmbed ? decodeTarget(source) : source))];
    return { type: 'link', target: source, children, labelled: alt !== '', neverImage: true, embedded: isEmbed, line };
  }
  const attributes = title ? { ...size, title } : size;
  return { type: 'image', source, alt, line, ...(attributes && { attributes }) };
}
