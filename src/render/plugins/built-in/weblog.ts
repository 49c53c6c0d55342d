import { element, isBlank, pageLink, titleText } from '../../../markup/nodes.ts';
import type { Node } from '../../../markup/tree.ts';
import { DAY, fromLocalTime, localDay } from '../../../support/time-zone.ts';
import type { BuiltInContext, BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { dateAlone, dateAndTime, formatDate, timeElement } from './shared/dates.ts';
import { authorLink, separated } from './shared/entries.ts';
import { excerpt } from './shared/excerpt.ts';
import { parseDay, type WeblogEntry, weblogEntries } from './shared/weblog-entries.ts';

interface Options {
  readonly dateFormat: string | undefined;
  readonly preview: number;
  readonly comments: boolean;
}

export const weblog: BuiltInPlugin = {
  name: 'WeblogPlugin',
  run(call, context) {
    const args = new Arguments(call, context);
    const entries = weblogEntries(args, context);
    const shown = withinDays(entries, args, context).slice(0, args.limit('maxEntries'));
    const options: Options = {
      dateFormat: args.filled('entryFormat'),
      preview: args.limit('preview'),
      comments: args.flag('allowComments') ?? false,
    };
    context.use('plugins');
    const content =
      shown.length > 0 ? shown.map((entry) => post(entry, options, context)) : linkToLatest(entries, context);
    return element('div', { class: 'weblog' }, content);
  },
};

function withinDays(entries: readonly WeblogEntry[], args: Arguments, context: BuiltInContext): WeblogEntry[] {
  const written = args.filled('startDate');
  const last = written === undefined ? undefined : (parseDay(written) ?? args.ignore('startDate', 'a date as ddMMyy'));
  const upToLast = entries.filter(({ day }) => last === undefined || day <= last);
  if (args.filled('days')?.toLowerCase() === 'all') return upToLast;
  const first = (last ?? today(context) ?? entries[0]?.day ?? 0) - (args.integer('days') ?? 7) * DAY;
  return upToLast.filter(({ day }) => day >= first);
}

function today({ wiki, settings }: BuiltInContext): number | null {
  const now = wiki.now();
  return now === null ? null : localDay(now, settings.site.timeZone);
}

/** A weblog with no recent entry still leads to its entries. */
function linkToLatest([latest]: readonly WeblogEntry[], { translate: t }: BuiltInContext): Node[] {
  if (!latest) return [];
  const link = pageLink(latest.name, t('Latest entry: {0}', formatDate(latest.day, dateAlone(t), t)));
  return [element('p', {}, [link])];
}

function post(entry: WeblogEntry, options: Options, context: BuiltInContext): Node {
  const t = context.translate;
  const { text = '', syntax } = context.wiki.source(entry.name) ?? {};
  const shown = preview(text, options.preview);
  const isCut = shown.length < text.trimEnd().length;
  const content = context.insert(isCut ? `${shown} ...` : text, { page: entry.name, syntax, line: 1 });
  const first = content.find((node) => !isBlank(node));
  const title = first?.type === 'heading' && { ...first, children: [pageLink(entry.name, titleText(first.children))] };
  const links = [pageLink(entry.name, isCut ? t('More...') : t('Permalink'))];
  const comments = options.comments ? commentsLink(entry, context) : [];
  return element('article', { class: 'weblogentry' }, [
    ...(title ? [element('div', { class: 'weblogentrytitle' }, [title])] : []),
    element('div', { class: 'weblogentryheading' }, byline(entry, options, context)),
    element('div', { class: 'weblogentrybody' }, title ? content.filter((node) => node !== first) : content),
    element('div', { class: 'weblogentryfooter' }, separated([...links, ...comments], ' · ')),
  ]);
}

/** The first line, which is the title, and `length` characters more, up to the end of a word. */
function preview(text: string, length: number): string {
  const end = text.indexOf('\n') + 1 + length;
  const toSpace = text.slice(end).search(/\s/);
  return toSpace < 0 ? text : excerpt(text, end + toSpace);
}

/** As in JSPWiki, it names who posted the entry and when, whoever edited it since. */
function byline(entry: WeblogEntry, options: Options, context: BuiltInContext): (Node | string)[] {
  const { created = null, createdBy = null } = context.wiki.page(entry.name) ?? {};
  const { timeZone } = context.settings.site;
  // The name gives the day. The first version's date adds the time, if it agrees.
  const time = created !== null && localDay(created, timeZone) === entry.day ? created : undefined;
  const format = options.dateFormat ?? (time === undefined ? dateAlone : dateAndTime)(context.translate);
  const date = timeElement(time ?? fromLocalTime(entry.day, timeZone), format, context);
  return createdBy === null ? [date] : [date, ' · ', authorLink(createdBy, context)];
}

function commentsLink({ comments }: WeblogEntry, { wiki, translate: t }: BuiltInContext): Node[] {
  const pieces = wiki.source(comments)?.text.split(/-{4,}/) ?? [];
  const count = pieces.filter((piece) => piece.trim() !== '').length;
  return count > 0 ? [pageLink(comments, t('Comments ({0})', count))] : [];
}
