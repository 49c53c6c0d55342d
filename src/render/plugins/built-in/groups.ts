import { pageLink, text } from '../../../markup/nodes.ts';
import type { Node } from '../../../markup/tree.ts';
import { sortNames } from '../../../support/collections.ts';
import type { BuiltInContext, BuiltInPlugin } from '../plugin.ts';
import { separated } from './shared/entries.ts';

export const groups: BuiltInPlugin = {
  name: 'Groups',
  run(_call, context) {
    const names = sortNames(context.settings.privacy.audience.visibleGroups);
    return separated(
      names.map((name) => groupLink(name, context)),
      ', ',
    );
  },
};

/**
 * JSPWiki links to its list of the group's members, which a site must not publish. The link leads to the page with
 * the group's name, or else to a running wiki if the `Group:` prefix names one.
 */
function groupLink(name: string, { wiki, settings }: BuiltInContext): Node {
  const page = wiki.named(name);
  if (page) return pageLink(page.name, name);
  if (!/^https?:\/\//i.test(settings.links.interwiki.get('Group') ?? '')) return text(name);
  return { type: 'link', target: `Group:${encodeURIComponent(name)}`, children: [text(name)], labelled: true };
}
