import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { pageEntry } from './shared/entries.ts';
import { selectEntries, showEntries } from './shared/list.ts';

export const referringUndefinedPages: BuiltInPlugin = {
  name: 'ReferringUndefinedPagesPlugin',
  run(call, context) {
    const args = new Arguments(call, context);
    const names = new Set(context.wiki.wanted().flatMap(({ referrers }) => referrers));
    return showEntries(selectEntries(Array.from(names, pageEntry), args), args, context);
  },
};
