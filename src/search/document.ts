import { isBlock, isParent, titleText } from '../markup/nodes.ts';
import type { Node } from '../markup/tree.ts';
import type { Slug } from '../wiki/urls.ts';
import { dataScript, type Section, searchUrls } from './format.ts';

/** The words of a page, as search sees them. */
export interface SearchDocument {
  readonly sections: readonly Section[];
}

export function searchDocument(nodes: readonly Node[]): SearchDocument {
  let section = { id: '', heading: '', text: '' };
  const sections = [section];
  let needsSpace = false;

  function write(text: string): void {
    section.text += needsSpace && section.text !== '' ? ` ${text}` : text;
    needsSpace = false;
  }

  function read(node: Node): void {
    if (node.type === 'text') {
      write(node.value);
    } else if (node.type === 'heading') {
      section = { id: node.id ?? '', heading: titleText(node.children), text: '' };
      sections.push(section);
    } else if (!isScaffolding(node)) {
      const standsApart = isBlock(node) || node.type === 'break' || node.type === 'image' || node.type === 'footnote';
      needsSpace ||= standsApart;
      if (isParent(node)) for (const child of node.children) read(child);
      else if (node.type === 'code') write(node.value);
      else if (node.type === 'html') write(node.value.replace(/<[^<>]*>/g, node.block ? ' ' : ''));
      needsSpace ||= standsApart;
    }
  }

  for (const node of nodes) read(node);
  return { sections: sections.filter(({ heading, text }) => heading !== '' || text !== '') };
}

/** Whether its text is not the author's prose: a style sheet, or a label that the site adds. */
function isScaffolding(node: Node): boolean {
  if (node.type === 'style') return node.classes.includes('add-css');
  return node.type === 'element' && node.attributes['data-generated'] !== undefined;
}

export function excerptUrl(slug: Slug): string {
  return searchUrls.excerpt(slug);
}

/** The file that the browser cuts a result's excerpts from. */
export function excerptFile(slug: Slug, document: SearchDocument): string {
  return dataScript(excerptUrl(slug), document.sections);
}
