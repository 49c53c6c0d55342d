import { element } from '../../../markup/nodes.ts';
import { isExternal } from '../../../markup/urls.ts';
import type { BuiltInPlugin } from '../plugin.ts';
import { Arguments } from './shared/arguments.ts';

/** JSPWiki hides the link from crawlers. A static site cannot tell them from readers, so it asks them not to follow. */
export const denounce: BuiltInPlugin = {
  name: 'Denounce',
  searchable: true,
  run(call, context) {
    const args = new Arguments(call, context);
    const href = args.required('link');
    if (!isExternal(href)) throw new Error('"link" must be a whole URL, such as https://example.org/.');
    return element('a', { class: 'external', href, rel: 'nofollow noreferrer' }, [args.filled('text') ?? href]);
  },
};
