import { element } from '../../../markup/nodes.ts';
import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { linkTo, pageEntry } from './shared/entries.ts';

export const search: BuiltInPlugin = {
  name: 'Search',
  run(call, context) {
    const t = context.translate;
    const args = new Arguments(call, context);
    // One query always gives one result, so remembering the query remembers the set.
    const set = `wikigen.search.${args.filled('set') ?? ''}`;
    const query = args.filled('query') ?? context.variable(set) ?? args.required('query');
    context.setVariable(set, query);

    const rows = context.wiki
      .search(query)
      .slice(0, args.limit('max'))
      .map(({ name, score }) =>
        element('tr', {}, [element('td', {}, [linkTo(pageEntry(name), context)]), element('td', {}, [String(score)])]),
      );
    if (rows.length === 0) rows.push(element('tr', {}, [element('td', { colspan: '2' }, [t('No results')])]));
    const headings = [t('Page'), t('Score')].map((label) => element('th', { scope: 'col' }, [label]));
    return element('table', { class: 'wikitable search-result' }, [
      element('thead', {}, [element('tr', {}, headings)]),
      element('tbody', {}, rows),
    ]);
  },
};
