import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { fileEntry, pageEntry } from './shared/entries.ts';
import { selectEntries, showEntries } from './shared/list.ts';

export const unusedPages: BuiltInPlugin = {
  name: 'UnusedPagesPlugin',
  run(call, context) {
    const args = new Arguments(call, context);
    const pages = context.wiki.orphans().map(pageEntry);
    const files = args.flag('excludeattachments') ? [] : context.wiki.unusedAttachments().map(fileEntry);
    return showEntries(selectEntries([...pages, ...files], args), args, context);
  },
};
