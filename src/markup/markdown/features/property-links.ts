import { element, text } from '../../nodes.ts';
import { PROPERTIES_CLASS } from '../../properties.ts';
import type { Assignment, Document, Node } from '../../tree.ts';
import { wikiLink } from '../../wiki-links.ts';
import type { Feature } from '../feature.ts';

const WIKI_LINK = /\[\[([^[\]\n]{1,1000})\]\]/;
/** These say something else than where the page belongs, or are shown in another place. */
const OTHER_KEYS = /^(?:title|description|alias(?:es)?|tags?)$/i;

/** The properties that hold links, such as `up: "[[Parent]]"`, are listed above the text, as Obsidian shows them. */
export const propertyLinks: Feature = { finishPage: withPropertyLinks };

function withPropertyLinks(document: Document, properties: readonly Assignment[]): Document {
  const rows = properties.filter(({ name, value }) => WIKI_LINK.test(value) && !OTHER_KEYS.test(name)).flatMap(row);
  if (rows.length === 0) return document;
  const afterTitle = document.children.findIndex((node) => node.type === 'heading' && node.isTitle) + 1;
  const list = element('dl', { class: PROPERTIES_CLASS }, rows);
  return { ...document, children: document.children.toSpliced(afterTitle, 0, list) };
}

function row({ name, value, line = 1 }: Assignment): Node[] {
  const parts = value.split(WIKI_LINK).map((part, at) => (at % 2 === 0 ? text(part) : wikiLink(part, line)));
  return [element('dt', {}, [name]), element('dd', {}, parts)];
}
