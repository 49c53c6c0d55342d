import { parseDirective } from './directives.ts';
import { text } from './nodes.ts';
import type { Attributes, Image, Link, Node } from './tree.ts';
import { isExternal } from './urls.ts';

const IMAGE_FILE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp)(?:[?#]|$)/i;
const SIZE = /^(\d{1,5})(?:x(\d{1,5}))?$/;
const LEVELS = /\blevels\s*=\s*\d{1,2}/;
const GOLLUM_OPTION = /^(?:(alt|width|height|align)\s*=\s*(.*)|float|frame)$/s;

export type LabelReader = (label: string) => readonly Node[];

/** What stands between `[[` and `]]`, as Gollum and Obsidian read it. */
export function wikiLink(inner: string, line: number, readLabel: LabelReader = (label) => [text(label)]): Node {
  const { first, rest } = splitAtBars(inner);
  if (first === '_TOC_')
    return parseDirective(`TableOfContents ${LEVELS.exec(inner)?.[0] ?? ''}`, `[[${inner}]]`, line);
  if (inner === '_') return { type: 'break', clearsFloats: true };
  if (first.startsWith('include:')) return embed(first.slice('include:'.length), line);
  const options = rest.flatMap((part) => part.split(/,\s*(?=(?:alt|width|height|align)\s*=|float|frame)/));
  if (IMAGE_FILE.test(first) && options.every((option) => GOLLUM_OPTION.test(option)))
    return gollumImage(first, options, line);

  const second = rest.join('|');
  if (first === '' || second === '') return unlabelled(first || second, line);
  const asWritten = { target: first, children: readLabel(second) };
  const reversed = { target: second, children: readLabel(first) };
  const link = { type: 'link', labelled: true, neverImage: true, wikiLink: true, line } as const;
  if (isUrl(second) !== isUrl(first)) return { ...link, ...(isUrl(first) ? asWritten : reversed) };
  if (holdsImage(reversed.children)) return { ...link, ...reversed };
  return holdsImage(asWritten.children) ? { ...link, ...asWritten } : { ...link, ...asWritten, reversed };
}

/** What stands between `![[` and `]]`. */
export function embed(inner: string, line: number): Image | Link {
  const { first: target, rest } = splitAtBars(inner);
  if (IMAGE_FILE.test(target)) {
    const { alt, size } = splitSize(rest.join('|'));
    return image(target, alt, size, line);
  }
  const link = { ...unlabelled(target, line), embedded: true };
  return rest[0] ? { ...link, labelled: true, children: [text(rest.join('|'))] } : link;
}

/** Obsidian puts an image's size after its description, as in `A map|100x145`. */
export function splitSize(label: string): { alt: string; size: Attributes | undefined } {
  const bar = label.lastIndexOf('|');
  const [, width, height] = SIZE.exec(label.slice(bar + 1).trim()) ?? [];
  if (width === undefined) return { alt: label, size: undefined };
  return { alt: label.slice(0, Math.max(bar, 0)).trim(), size: { width, ...(height && { height }) } };
}

/** In a table the bar is written `\|`. */
function splitAtBars(inner: string): { first: string; rest: string[] } {
  const [first = '', ...rest] = inner.split(/\\?\|/).map((part) => part.trim());
  return { first, rest };
}

function isUrl(side: string): boolean {
  return isExternal(side) && !/\s/.test(side);
}

function holdsImage(label: readonly Node[]): boolean {
  return label.some((node) => node.type === 'image');
}

function unlabelled(target: string, line: number): Link {
  const shown = isExternal(target) ? target : target.replace(/^#/, '').replace(/(?<=\S)#(?=\S)/g, ' › ');
  return { type: 'link', target, children: [text(shown)], labelled: false, neverImage: true, wikiLink: true, line };
}

function gollumImage(source: string, options: readonly string[], line: number): Image {
  const named = options.map((option) => GOLLUM_OPTION.exec(option) ?? []);
  const { alt = '', width, height, align } = Object.fromEntries(named.map(([, name, value]) => [name, value]));
  const floats = options.includes('float') || align === 'right';
  const style = [
    width && `width:${asLength(width)}`,
    height && `height:${asLength(height)}`,
    floats && `float:${align === 'right' ? 'right' : 'left'}`,
    align === 'center' && 'display:block;margin-inline:auto',
  ].filter(Boolean);
  return image(source, alt, style.length > 0 ? { style: style.join(';') } : undefined, line);
}

function asLength(written: string): string {
  return /^\d+$/.test(written) ? `${written}px` : written;
}

function image(source: string, alt: string, attributes: Attributes | undefined, line: number): Image {
  return { type: 'image', source, alt, wikiLink: true, line, ...(attributes && { attributes }) };
}
