import type { Encoding } from '../support/encoding.ts';
import { belowPageName } from './heading-levels.ts';
import { headingKey } from './headings.ts';
import { sectionPrefix } from './names.ts';
import { element, isBlank, replaceEach, titleText, walk } from './nodes.ts';
import type { Document, Heading, Node } from './tree.ts';

/** Gives a page its title, and puts its other headings below that. */
export function withTitle(document: Document, inFrontMatter: string | undefined, isHeadingTitle = false): Document {
  const heading = isHeadingTitle ? openingHeading(document.children) : soleLeadingHeading(document.children);
  const written = heading && titleText(heading.children);
  const given = isHeadingTitle && written ? undefined : inFrontMatter;
  if (!heading || !written || (given !== undefined && given.toLowerCase() !== written.toLowerCase())) {
    return { ...document, children: belowPageName(document.children), ...(given && { title: given }) };
  }
  const titleHeading: Heading = { ...heading, level: 2, isTitle: true };
  const children = replaceEach(document.children, (node) => (node === heading ? titleHeading : node));
  return { ...document, children: belowPageName(children), title: given ?? written };
}

/** The text to show under the page's title. Of the title's heading it keeps the ids, and any links and images. */
export function withoutTitleHeading(document: Document, page: string, encoding: Encoding): Document {
  if (document.title === undefined) return document;
  const children = replaceEach(document.children, (node) => {
    if (node.type !== 'heading' || !node.isTitle) return node;
    const sectionId = sectionPrefix(page, encoding) + lastKeyLike(node, document, encoding);
    const anchors = [...(node.otherIds ?? []), sectionId].map((id) => element('span', { id }));
    const kept = node.children.filter((child) => ['link', 'image', 'html', 'footnote'].includes(child.type));
    return element(kept.length > 0 ? 'p' : 'div', {}, [...anchors, ...kept]);
  });
  return { ...document, children };
}

/** Headings with the same words are numbered. The title's is not shown with them, so it takes the number after theirs. */
function lastKeyLike(title: Heading, { children }: Document, encoding: Encoding): string {
  const key = headingKey(title, encoding);
  let count = 0;
  walk(children, (node) => {
    if (node.type === 'heading' && headingKey(node, encoding) === key) count++;
  });
  return count > 1 ? `${key}-${count}` : key;
}

/** A first-level heading with no sentence before it, but perhaps a logo, badges or a label. */
function openingHeading(nodes: readonly Node[]): Heading | undefined {
  const first = nodes.find((node) => node.type === 'heading' || titleText([node]).includes(' '));
  return first?.type === 'heading' && first.level === 1 ? first : undefined;
}

function soleLeadingHeading(nodes: readonly Node[]): Heading | undefined {
  const first = nodes.find((node) => !isBlank(node));
  if (first?.type !== 'heading' || first.level !== 1) return undefined;
  let count = 0;
  walk(nodes, (node) => {
    if (node.type === 'heading' && node.level === 1) count++;
  });
  return count === 1 ? first : undefined;
}
