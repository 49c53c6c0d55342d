import { element } from '../../../markup/nodes.ts';
import type { Node } from '../../../markup/tree.ts';
import { append } from '../../../support/collections.ts';
import { DAY, localDay } from '../../../support/time-zone.ts';
import { historyUrls } from '../../../wiki/history-urls.ts';
import type { PageInfo, Revision } from '../../../wiki/view.ts';
import type { BuiltInContext, BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { formatDate, timeElement } from './shared/dates.ts';
import { authorLink, fileEntry, type ListItem, linkTo, pageEntry } from './shared/entries.ts';
import { globFilter } from './shared/patterns.ts';

interface ListedRevision {
  readonly entry: ListItem;
  readonly revision: Revision;
  readonly diffUrl?: string | undefined;
}

interface TableOptions {
  readonly compact: boolean;
  readonly dateFormat: string;
  readonly timeFormat: string;
}

export const recentChanges: BuiltInPlugin = {
  name: 'RecentChangesPlugin',
  run(call, context) {
    const args = new Arguments(call, context);
    const options: TableOptions = {
      compact: args.filled('format')?.toLowerCase() === 'compact',
      dateFormat: args.filled('dateFormat') ?? 'dd.MM.yyyy',
      timeFormat: args.filled('timeFormat') ?? 'HH:mm:ss',
    };
    const days = new Map<number | null, ListedRevision[]>();
    for (const change of selectChanges(args, context)) {
      const { date } = change.revision;
      append(days, date === null ? null : localDay(date, context.settings.site.timeZone), change);
    }
    if (days.size === 0) return [];
    context.use('plugins');
    const groups = Array.from(days, ([day, changes]) =>
      element('tbody', {}, [dayRow(day, options, context), ...changes.map((change) => row(change, options, context))]),
    );
    return element('table', { class: options.compact ? 'recentchanges compact' : 'recentchanges' }, groups);
  },
};

/** Newest first. Undated changes come last, unless `since` asks for a span that they are not known to be in. */
function selectChanges(args: Arguments, context: BuiltInContext): ListedRevision[] {
  const { wiki } = context;
  const wanted = globFilter(args);
  const since = args.integer('since');
  const now = since === undefined ? null : wiki.now();
  const earliest = since === undefined || now === null ? -Number.MAX_VALUE : now - since * DAY;
  const timeOf = ({ revision }: ListedRevision): number => revision.date ?? -Number.MAX_VALUE;
  const changes: ListedRevision[] = [
    ...wiki.changes().map((page) => ({ entry: pageEntry(page.name), revision: page, diffUrl: diffUrl(page, context) })),
    ...wiki.allAttachments().map((file) => ({ entry: fileEntry(file), revision: file })),
  ];
  return changes
    .filter((change) => timeOf(change) >= earliest && wanted(change.entry.name))
    .sort((a, b) => timeOf(b) - timeOf(a));
}

function diffUrl({ slug, version }: PageInfo, { settings }: BuiltInContext): string | undefined {
  const history = historyUrls(settings);
  return history ? `${history.version(slug, version)}#diff` : undefined;
}

function dayRow(day: number | null, options: TableOptions, { translate: t }: BuiltInContext): Node {
  const label = day === null ? t('Date unknown') : formatDate(day, options.dateFormat, t);
  const heading = element('th', { class: 'date', scope: 'rowgroup', colspan: options.compact ? '2' : '4' }, [label]);
  return element('tr', {}, [heading]);
}

function row({ entry, revision, diffUrl }: ListedRevision, options: TableOptions, context: BuiltInContext): Node {
  const t = context.translate;
  const { date, author, note, version } = revision;
  const time = date === null ? t('Version {0}', version) : timeElement(date, options.timeFormat, context);
  const cells = [
    element('td', {}, [linkTo(entry, context)]),
    element('td', { class: 'lastchange' }, [diffUrl ? element('a', { href: context.url(diffUrl) }, [time]) : time]),
  ];
  if (!options.compact) {
    cells.push(element('td', { class: 'author' }, author === null ? [] : [authorLink(author, context)]));
    cells.push(element('td', { class: 'changenote' }, [note ?? '']));
  }
  return element('tr', {}, cells);
}
