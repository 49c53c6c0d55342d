import { element, pageLink } from '../../../markup/nodes.ts';
import type { Node } from '../../../markup/tree.ts';
import { sortByName } from '../../../support/collections.ts';
import type { WikiQuestions } from '../../../wiki/view.ts';
import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';
import { chosenPage, columnStyle, fileEntry, type ListItem, linkTo, pageEntry, titleOf } from './shared/entries.ts';
import { patternFilter } from './shared/patterns.ts';

const DEEPEST = 8;

/** The tree of what a page links to. Each page is opened once, so the tree is never larger than the link graph. */
export const referredPages: BuiltInPlugin = {
  name: 'ReferredPagesPlugin',
  run(call, context) {
    const args = new Arguments(call, context);
    const root = chosenPage(args, context);
    if (root === undefined) return pageLink(args.required('page'));
    const wanted = patternFilter(args);
    const format = args.text('format') ?? '';
    const seen = new Set([root]);

    function branches(page: string, depth: number, style?: string): Node[] {
      if (depth <= 0) return [];
      const targets = targetsOf(page, context.wiki).filter(({ name }) => name !== page && wanted(name));
      const ordered = format.includes('sort') ? sortByName(targets, ({ name }) => name) : targets;
      const items = ordered.flatMap((entry) => {
        if (seen.has(entry.name)) return format.includes('full') ? element('li', {}, [titleOf(entry, context)]) : [];
        seen.add(entry.name);
        const below = entry.kind === 'page' ? branches(entry.name, depth - 1) : [];
        return element('li', {}, [linkTo(entry, context), ...below]);
      });
      return items.length > 0 ? [element('ul', { style }, items)] : [];
    }

    const tree = branches(root, Math.min(args.integer('depth') ?? 1, DEEPEST), columnStyle(args));
    return element('div', { class: 'ReferredPagesPlugin' }, [linkTo(pageEntry(root), context), ...tree]);
  },
};

function targetsOf(page: string, wiki: WikiQuestions): ListItem[] {
  const { pages, attachments } = wiki.links(page);
  return [...pages.map(pageEntry), ...attachments.flatMap((path) => wiki.file(path) ?? []).map(fileEntry)];
}
