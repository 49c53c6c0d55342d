import { element, pageLink } from '../../../markup/nodes.ts';
import { folderOf } from '../../../support/paths.ts';
import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';

/** Gollum's list of all pages, or of those in one `folder`. The folder `.` is the page's own. */
export const globalToc: BuiltInPlugin = {
  name: 'GlobalTOC',
  run(call, context) {
    const { wiki, sourcePage, translate: t } = context;
    const args = new Arguments(call, context);
    const written = args.filled('folder') ?? '';
    const folder = written === '.' ? folderOf(wiki.placement(sourcePage).file ?? '') : written.replace(/^\/|\/$/g, '');
    const items = wiki
      .pageNames()
      .filter(
        (name) =>
          (folder === '' || name.startsWith(`${folder}/`)) && !/(?:^|\/)_(?:Sidebar|Header|Footer)$/i.test(name),
      )
      .map((name) => element('li', {}, [pageLink(name, wiki.placement(name).title)]));
    context.use('plugins');
    const summary = element('summary', {}, [args.filled('title') ?? t('Table of Contents')]);
    return element('div', { class: 'toc' }, [element('details', { open: '' }, [summary, element('ul', {}, items)])]);
  },
};
