import type { MarkdownIt, Token } from 'markdown-it';
import { decodeTarget } from '../../support/percent-escapes.ts';
import { splitAnnotation } from '../annotations.ts';
import { text, titleText } from '../nodes.ts';
import type { Image, Node } from '../tree.ts';
import { attributeOf } from './states.ts';

const AFTER_TARGET = /\s*\)|\s+(?:"[^"]{0,1000}"|'[^']{0,1000}')\s*\)/y;
const TARGET_WITH_SPACES = /(?:[^()\n\\]|\\.|\([^()\n]{0,200}\)){1,1000}?(?=\)| "[^"\n]{0,200}"\))/y;

/** `[label](Page name)` is no link in CommonMark, but it is in a wiki. */
export function allowSpacesInTargets(markdown: MarkdownIt): void {
  const { parseLinkDestination } = markdown.helpers;
  const parseTarget: typeof parseLinkDestination = (source, start, max) => {
    const standard = parseLinkDestination(source, start, max);
    AFTER_TARGET.lastIndex = standard.pos;
    if (standard.ok && (source[start] === '<' || AFTER_TARGET.test(source))) return standard;
    TARGET_WITH_SPACES.lastIndex = start;
    const written = TARGET_WITH_SPACES.exec(source)?.[0];
    if (written === undefined || start + written.length > max) return standard;
    return { ok: true, pos: start + written.length, str: markdown.utils.unescapeAll(written.trimEnd()) };
  };
  markdown.helpers = { ...markdown.helpers, parseLinkDestination: parseTarget };
}

/** With an empty destination the label is the target. Numbers and `[#name]()` are JSPWiki's footnotes. */
export function link(token: Token, children: readonly Node[], line: number): Node {
  const destination = attributeOf(token, 'href');
  const label = titleText(children);
  const { link: written, properties } = splitAnnotation(destination || label);
  const target = destination ? wikiTarget(written.trim()) : written.trim();
  if (target === '') return { type: 'fragment', children };
  if (/^-?\d+$/.test(written)) return { type: 'footnote', role: 'reference', name: target, label, line };
  if (destination ? /^#\d+$/.test(written) : /^#[^:]*$/.test(written)) {
    return { type: 'footnote', role: 'definition', name: target.slice(1), label, line };
  }
  const title = attributeOf(token, 'title');
  const staysLink = token.markup === 'autolink' || children.some((child) => child.type === 'image');
  return {
    type: 'link',
    target,
    children: properties && !destination ? [text(target)] : children,
    labelled: destination !== '' && label !== target,
    line,
    ...(staysLink && { neverImage: true }),
    ...(title && { attributes: { title } }),
    ...(properties && { properties }),
  };
}

export function image(token: Token, line: number): Image {
  const alt = altText(token);
  const title = attributeOf(token, 'title');
  const source = decoded(attributeOf(token, 'src')) || alt;
  return { type: 'image', source, alt, line, ...(title && { attributes: { title } }) };
}

/** Files written for a git host link to `./Other%20page.md`. */
function wikiTarget(destination: string): string {
  return decoded(destination.replace(/^(?:\.\/)?([^/:#]+)\.md(?=#|$)/, '$1'));
}

function decoded(destination: string): string {
  return destination.includes(':') ? destination : decodeTarget(destination.replace(/^\.\//, ''));
}

export function altText(token: Token): string {
  if (token.type.endsWith('break')) return ' ';
  return token.children ? token.children.map(altText).join('') : token.content;
}
