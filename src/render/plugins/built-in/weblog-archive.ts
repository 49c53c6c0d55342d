import { element, pageLink } from '../../../markup/nodes.ts';
import type { Node } from '../../../markup/tree.ts';
import { append } from '../../../support/collections.ts';
import type { Translate } from '../../../support/translate.ts';
import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { formatDate } from './shared/dates.ts';
import { separated } from './shared/entries.ts';
import { type WeblogEntry, weblogEntries } from './shared/weblog-entries.ts';

/**
 * JSPWiki's month links ask its server for that month's entries. Here a month leads to its first entry, and a link
 * to each entry follows. Only names are read, so an archive in a menu is not rendered again when an entry is edited.
 */
export const weblogArchive: BuiltInPlugin = {
  name: 'WeblogArchivePlugin',
  run(call, context) {
    const t = context.translate;
    const entries = weblogEntries(new Arguments(call, context), context);
    if (entries.length === 0) return [];
    context.use('plugins');
    const years = Array.from(groupBy('yyyy', entries, t), ([year, ofYear]) => {
      const months = Array.from(groupBy('MMMM', ofYear, t), ([month, ofMonth]) => monthItem(month, ofMonth, t));
      return element('li', {}, [element('span', { class: 'archiveyear' }, [year]), element('ul', {}, months)]);
    });
    return element('div', { class: 'weblogarchive' }, [element('ul', {}, years)]);
  },
};

function groupBy(dateFormat: string, entries: readonly WeblogEntry[], t: Translate): Map<string, WeblogEntry[]> {
  const groups = new Map<string, WeblogEntry[]>();
  for (const entry of entries) append(groups, formatDate(entry.day, dateFormat, t), entry);
  return groups;
}

function monthItem(month: string, newestFirst: readonly WeblogEntry[], t: Translate): Node {
  const entries = newestFirst.toReversed();
  const days = entries.map(({ name, day }) => ({
    ...pageLink(name, formatDate(day, 'd', t)),
    attributes: { title: formatDate(day, t('d MMMM yyyy'), t) },
  }));
  return element('li', {}, [
    ...entries.slice(0, 1).map(({ name }) => pageLink(name, month)),
    ' ',
    element('span', { class: 'archivedays' }, separated(days, ' ')),
  ]);
}
