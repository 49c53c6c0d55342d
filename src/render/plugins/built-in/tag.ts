import { element, text } from '../../../markup/nodes.ts';
import { tagNames } from '../../../markup/plugin-names.ts';
import type { Text } from '../../../markup/tree.ts';
import type { BuiltInPlugin } from '../plugin.ts';
import { separated } from './shared/entries.ts';

export const tag: BuiltInPlugin = {
  name: 'Tag',
  searchable: true,
  run(call, context) {
    const tags = [...new Set(tagNames(call))].map((name) => {
      // A tag that only an old version has, has no page.
      const url = context.wiki.tag(name)?.url;
      // A hashtag is shown as it was typed, and adds nothing to the id of a heading that it is in.
      const label: Text = call.source.startsWith('#') ? { type: 'text', value: call.source, written: '' } : text(name);
      return url === undefined
        ? element('span', { class: 'tag' }, [label])
        : element('a', { class: 'tag', rel: 'tag', href: context.url(url) }, [label]);
    });
    if (tags.length === 0) return [];
    context.use('plugins');
    return element('span', { class: 'page-tags' }, separated(tags, ' '));
  },
};
