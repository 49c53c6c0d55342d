import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { chosenPage, pageEntry } from './shared/entries.ts';
import { selectEntries, showEntries } from './shared/list.ts';

export const referringPages: BuiltInPlugin = {
  name: 'ReferringPagesPlugin',
  run(call, context) {
    const t = context.translate;
    const args = new Arguments(call, context);
    const page = chosenPage(args, context);
    if (page === undefined) return [];
    const referrers = selectEntries(context.wiki.backlinks(page).map(pageEntry), args);
    return referrers.length === 0 ? t('...nobody') : showEntries(referrers, args, context);
  },
};
