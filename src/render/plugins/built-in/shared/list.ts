import { element, isParent, plainText, replaceEach, text, withChildren } from '../../../../markup/nodes.ts';
import type { Node } from '../../../../markup/tree.ts';
import { LIMITS } from '../../../../support/limits.ts';
import type { BuiltInContext, PluginOutput } from '../../plugin.ts';
import type { Arguments } from './arguments.ts';
import { dateAndTime, timeElement } from './dates.ts';
import { columnStyle, type ListItem, linkTo, titleOf } from './entries.ts';
import { globFilter } from './patterns.ts';
import { inSortOrder } from './sort-orders.ts';

const LINE_BREAK: Node = { type: 'break', clearsFloats: false };

/** The entries that `include` and `exclude` let through, in the order of `sortOrder`. */
export function selectEntries(entries: readonly ListItem[], args: Arguments): ListItem[] {
  const wanted = globFilter(args);
  return inSortOrder(
    entries.filter(({ name }) => wanted(name)),
    args,
  );
}

/** Shows entries by the options that JSPWiki's list plugins share. */
export function showEntries(entries: readonly ListItem[], args: Arguments, context: BuiltInContext): PluginOutput {
  if (args.filled('show')?.toLowerCase() === 'count') return count(entries, args, context);
  const width = args.limit('maxwidth');
  const shown = entries.slice(0, args.limit('max'));
  const links = shown.map((entry) => linkTo(entry, context, shorten(titleOf(entry, context), width)));
  const list = [...arrange(links, args, context), ...extras(entries.length - shown.length, args, context)];
  const style = columnStyle(args);
  return style ? element('div', { style }, list) : list;
}

function shorten(label: string, width: number): string {
  if (label.length <= width) return label;
  const characters = [...label];
  return characters.length > width ? `${characters.slice(0, width).join('')}...` : label;
}

function count(entries: readonly ListItem[], args: Arguments, context: BuiltInContext): PluginOutput {
  const dates = args.flag('showLastModified') ? entries.flatMap((entry) => dateOf(entry, context) ?? []) : [];
  if (dates.length === 0) return String(entries.length);
  const newest = dates.reduce((a, b) => Math.max(a, b));
  return [`${entries.length} (`, timeElement(newest, dateAndTime(context.translate), context), ')'];
}

function dateOf(entry: ListItem, { wiki }: BuiltInContext): number | null | undefined {
  if (entry.kind !== 'file') return wiki.page(entry.name)?.date;
  return wiki.attachments(entry.file.page).find(({ name }) => name === entry.file.name)?.date;
}

function extras(left: number, args: Arguments, { translate: t }: BuiltInContext): Node[] {
  if (left === 0) return [];
  const words = args.text('extras')?.replaceAll('{0}', String(left)) ?? t('...and {0} more', left);
  return [text(' '), element('span', { class: 'morelink' }, [words])];
}

/** Stands for a link while the markup around it is parsed: its index, between two characters that no text holds. */
const PLACEHOLDER = /\ufdd0(\d+)\ufdd1/g;

/** Markup for a link that no page name can break out of. It has the real label, for a heading around it to take. */
function placeholder(link: Node, at: number): string {
  const label = plainText([link]).replace(/[^\p{L}\p{N} ]/gu, (char) => `&#${char.codePointAt(0)};`);
  return `[${label}|\ufdd0${at}\ufdd1]`;
}

/** Puts the markup of `before`, `after` and `separator` around links. */
function arrange(links: readonly Node[], args: Arguments, context: BuiltInContext): readonly Node[] {
  const [before, after, separator] = [args.text('before'), args.text('after'), args.text('separator')];
  if ((before ?? after ?? separator) === undefined) return links.flatMap((link) => [link, LINE_BREAK]);

  const [start, end, between] = [before ?? '', after ?? (separator === undefined ? '\\\\' : ''), separator ?? ''];
  if ((start + end + between).length * links.length > LIMITS.expansionLength) {
    throw new Error('The list would be too long. Shorten "before", "after" and "separator", or set "max".');
  }
  const markup = links.map((link, at) => start + placeholder(link, at) + end).join(between);
  return withLinks(context.insert(markup, { syntax: 'jspwiki' }), links);
}

/** Swaps the placeholders for the links. Where markup such as `{{{` kept one from being a link, it becomes the name. */
function withLinks(nodes: readonly Node[], links: readonly Node[]): readonly Node[] {
  const spell = (written: string): string =>
    written.replace(PLACEHOLDER, (_written, at: string) => plainText(links.slice(Number(at), Number(at) + 1)));
  return replaceEach(nodes, (node) => {
    const [found] = node.type === 'link' ? node.target.matchAll(PLACEHOLDER) : [];
    if (found) return links[Number(found[1])] ?? [];
    if (node.type === 'text') return text(spell(node.value));
    if (node.type === 'code') return { ...node, value: spell(node.value) };
    return isParent(node) ? withChildren(node, withLinks(node.children, links)) : node;
  });
}
