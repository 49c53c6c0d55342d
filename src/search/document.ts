import { isBlock, isParent, titleText } from '../markup/nodes.ts';
import type { Node } from '../markup/tree.ts';
import type { WordField } from './keys.ts';

/** What a query can find: a page, or an attached file. */
export interface SearchDocument {
  /** Relative to the site's root. */
  readonly url: string;
  readonly title: string;
  /** Set for a file: the title of its page, or else its folder. */
  readonly attachedTo?: string;
  /** Its other names. */
  readonly aliases: readonly string[];
  /** Empty at the top. */
  readonly folder: string;
  readonly author: string;
  readonly keywords: string;
  readonly tags: readonly string[];
  /** The names of a page's files, or a file's own. */
  readonly attachments: readonly string[];
  readonly sections: readonly Section[];
}

/** The text from one heading to the next. Text before the first heading has an empty `id` and `heading`. */
export interface Section {
  readonly id: string;
  readonly heading: string;
  readonly text: string;
}

/** The texts in one field of a document. A phrase must lie within one of them. */
export function textsIn(document: SearchDocument, field: WordField): readonly string[] {
  switch (field) {
    case 'text':
      return document.sections.flatMap(({ heading, text }) => [heading, text]);
    case 'name':
      return [document.title, ...document.aliases];
    case 'keywords':
      return [document.keywords, ...document.tags];
    case 'attachment':
      return document.attachments;
    case 'author':
      return [document.author];
  }
}

/** A page in `a/b/c` is in `a`, `a/b` and `a/b/c`, and for short also in `b` and `c`. */
export function foldersOf({ folder: path }: SearchDocument): string[] {
  const folders = path === '' ? [] : path.split('/');
  return folders.flatMap((folder, at) => [folder, folders.slice(0, at + 1).join('/')]);
}

/** Cuts the text of a page's tree at its headings. */
export function sectionsOf(nodes: readonly Node[]): Section[] {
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
      const caption = captionOf(node);
      if (caption) {
        write(caption);
        needsSpace = true;
      }
      if (isParent(node)) for (const child of node.children) read(child);
      else if (node.type === 'code') write(node.value);
      else if (node.type === 'html') write(node.value.replace(/<[^<>]*>/g, node.block ? ' ' : ''));
      needsSpace ||= standsApart;
    }
  }

  for (const node of nodes) read(node);
  return sections.filter(({ heading, text }) => heading !== '' || text !== '');
}

/** The author's words that are shown above a node, and are none of its children. */
function captionOf(node: Node): string | undefined {
  if (node.type === 'tab') return node.label;
  return node.type === 'code' ? node.title : undefined;
}

/** Whether its text is not the author's prose: a style sheet, or a label that the site adds. */
function isScaffolding(node: Node): boolean {
  if (node.type === 'style') return node.classes.includes('add-css');
  return node.type === 'element' && node.attributes['data-generated'] !== undefined;
}
