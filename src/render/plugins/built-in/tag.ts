import { element } from '../../../markup/nodes.ts';
import { tagNames } from '../../../markup/plugin-names.ts';
import type { BuiltInPlugin } from '../plugin.ts';
import { separated } from './shared/entries.ts';

export const tag: BuiltInPlugin = {
  name: 'Tag',
  searchable: true,
  run(call, context) {
    const tags = [...new Set(tagNames(call))].map((name) => {
      // A tag that only an old version has, has no page.
      const url = context.wiki.tag(name)?.url;
      return url === undefined
        ? element('span', { class: 'tag' }, [name])
        : element('a', { class: 'tag', rel: 'tag', href: context.url(url) }, [name]);
    });
    if (tags.length === 0) return [];
    context.use('plugins');
    return element('span', { class: 'page-tags' }, separated(tags, ' '));
  },
};
