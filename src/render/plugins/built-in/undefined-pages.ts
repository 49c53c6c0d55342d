import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { pageEntry } from './shared/entries.ts';
import { selectEntries, showEntries } from './shared/list.ts';

export const undefinedPages: BuiltInPlugin = {
  name: 'UndefinedPagesPlugin',
  run(call, context) {
    const args = new Arguments(call, context);
    const wanted = context.wiki.wanted().map(({ name }) => pageEntry(name));
    return showEntries(selectEntries(wanted, args), args, context);
  },
};
