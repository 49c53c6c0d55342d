import { walk } from '../../../markup/nodes.ts';
import { pluginKey } from '../../../markup/plugin-names.ts';
import { authoredIds } from '../../../markup/raw-html.ts';
import type { Document, Node } from '../../../markup/tree.ts';
import { isPastedImage } from '../../../markup/urls.ts';
import type { Declaration, Reference, TextSummary } from '../../summary.ts';

/** Adds front matter, the title and the further kinds of link to what any naming knows of a text. */
export function withFolderSummary(summary: TextSummary, { children, title, frontMatter }: Document): TextSummary {
  // As JSON, which also copies them. A slice of the page's text would keep all of that text in memory.
  const references = new Set<string>();
  const ids: string[] = [];
  walk(children, (node) => {
    if (node.type === 'text') return;
    for (const reference of referencesOf(node)) references.add(JSON.stringify(reference));
    ids.push(...authoredIds(node));
  });
  const { aliases = [], tags = [], redirectFrom = [], address, order, menu } = frontMatter ?? {};
  const declare = (name: string): Declaration => ({ name: name.normalize('NFC'), line: 1, header: '', body: '' });
  return {
    ...summary,
    slugs: [...summary.slugs, ...ids],
    tags: [...new Set([...tags.map((tag) => tag.normalize('NFC')), ...summary.tags])],
    declarations: [...aliases.map(declare), ...summary.declarations],
    inFolders: {
      title,
      order,
      menu:
        frontMatter?.title && frontMatter.title !== title ? { ...menu, label: menu?.label ?? frontMatter.title } : menu,
      address,
      redirects: address?.permalink === undefined ? redirectFrom : [address.permalink, ...redirectFrom],
      image: frontMatter?.image,
      references: Array.from(references, (json) => JSON.parse(json) as Reference),
    },
  };
}

function referencesOf(node: Node): Reference[] {
  switch (node.type) {
    case 'link':
      return [{ target: node.target, otherSide: node.reversed?.target, wikiLink: node.wikiLink }];
    case 'image':
      return isPastedImage(node.source) ? [] : [{ target: node.source, wikiLink: node.wikiLink }];
    case 'html':
      return node.urls?.map(({ target }) => ({ target })) ?? [];
    case 'plugin': {
      const source = pluginKey(node.name) === 'image' ? node.args.get('src') : undefined;
      return source ? [{ target: source }] : [];
    }
    default:
      return [];
  }
}
