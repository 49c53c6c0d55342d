import { element } from '../../../markup/nodes.ts';
import { append, sortByName, withoutAccents } from '../../../support/collections.ts';
import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { fileEntry, type ListItem, linkTo, pageEntry, separated } from './shared/entries.ts';
import { globOrPatternFilter } from './shared/patterns.ts';

export const pageIndex: BuiltInPlugin = {
  name: 'IndexPlugin',
  run(call, context) {
    const { wiki } = context;
    const entries = [...wiki.pageNames().map(pageEntry), ...wiki.allAttachments().map(fileEntry)];
    const names = entries.map(({ name }) => name);
    const wanted = globOrPatternFilter(new Arguments(call, context), names);
    const groups = Array.from(byInitial(entries.filter(({ name }) => wanted(name))), ([initial, members]) => {
      const id = context.id(`index-${/^[\p{L}\p{N}]$/u.test(initial) ? initial : initial.codePointAt(0)}`);
      const links = members.map((entry) => linkTo(entry, context));
      return {
        jump: element('a', { href: `#${id}` }, [initial]),
        block: element('div', { class: 'index-group', id }, [
          element('span', { class: 'section' }, [initial]),
          element('div', { class: 'body' }, separated(links, ', ')),
        ]),
      };
    });
    context.use('plugins');
    const jumps = groups.map(({ jump }) => jump);
    return element('div', { class: 'index' }, [
      element('div', { class: 'header' }, separated(jumps, ' ')),
      ...groups.map(({ block }) => block),
    ]);
  },
};

function byInitial(entries: readonly ListItem[]): Map<string, ListItem[]> {
  const groups = new Map<string, ListItem[]>();
  for (const entry of sortByName(entries, ({ name }) => name)) {
    const [initial = ''] = withoutAccents(entry.name).toUpperCase();
    append(groups, initial, entry);
  }
  return groups;
}
