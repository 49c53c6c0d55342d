import { titleText } from '../../../markup/nodes.ts';
import type { Footnote, Image, Link } from '../../../markup/tree.ts';
import { isExternal } from '../../../markup/urls.ts';
import type { Context } from './context.ts';
import { escapeText, quotedValue, reference } from './escape.ts';

const NUMBER = /^-?\d+$/;
const AUTOLINK = /^[^\s<>]+$/;
/** What the Markdown parser would take for an escape, a footnote or a file of a git host. */
const MISREAD = /%|^[-.\d](?=\/|\d*$)|(?<=^#)\d(?=\d*$)|\.(?=md(?:#|$))/g;

/** `label` is Markdown already. */
export function writeLink(link: Link, label: string, context: Context): string {
  const target = link.target.replace(/\s*\n\s*/g, ' ');
  const isBare = !link.properties && link.children.length === 1 && titleText(link.children) === target;
  const wouldBeImage = context.isImageName(target);
  if (isBare && isExternal(target) && AUTOLINK.test(target) && (link.neverImage || !wouldBeImage)) {
    if (label === escapeText(target, context.settings.encoding)) return `<${target}>`;
  }
  if (link.neverImage && wouldBeImage && !link.children.some((child) => child.type === 'image')) {
    context.lose(`In Markdown a link to "${target}" shows the image itself.`);
  }
  const isOwnTarget = isBare && !NUMBER.test(target) && !target.startsWith('#');
  return bracketed(label, isOwnTarget ? '' : destination(target, link.properties));
}

export function writeImage(image: Image, context: Context): string {
  const alt = escapeText(image.alt.replace(/\s+/g, ' '), context.settings.encoding);
  return `!${bracketed(alt, destination(image.source))}`;
}

/** JSPWiki's own footnotes, `[1]()` and `[#1]()`, which unlike `[^1]` stay where they were written. */
export function writeFootnote({ role, name, label }: Footnote, context: Context): string {
  const escaped = escapeText(label.replace(/\s+/g, ' '), context.settings.encoding);
  const target = role === 'definition' ? `#${name}` : name;
  if (label === target) return bracketed(escaped, '');
  if (role === 'definition' ? /^\d+$/.test(name) : NUMBER.test(name)) return bracketed(escaped, target);
  if (/^#?\d+$/.test(label)) return bracketed(escaped, '');
  context.lose(`Markdown has no footnote with both a label and the name "${name}". Its label is kept as text.`);
  return `\\[${escaped}\\]`;
}

/** A label's braces must not touch its brackets, or the pair would count as a plugin's. */
function bracketed(label: string, target: string): string {
  return `[${label.replace(/\}$|^\{/g, reference)}](${target})`;
}

function destination(target: string, properties?: ReadonlyMap<string, string>): string {
  const percentEncoded = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase()}`;
  const name = target.includes(':') ? target : target.replace(MISREAD, percentEncoded);
  const written = (name + annotation(properties)).replace(/[\\<>`]|&(?=#?\w+;)/g, '\\$&');
  // A query finds the properties that its body mentions by `($`.
  if (/^\$[\p{L}\p{N}_ .-]+$/u.test(written)) return written;
  return /[\s()]/.test(written) ? `<${written}>` : written;
}

function annotation(properties: ReadonlyMap<string, string> | undefined): string {
  if (!properties) return '';
  return `{${Array.from(properties, ([name, value]) => `${name}=${quotedValue(value)}`).join(';')}}`;
}
