// An element of the author's HTML whose content is Markdown.

import type { StateBlock } from 'markdown-it';
import { element } from '../nodes.ts';
import type { Node } from '../tree.ts';
import { closeBlock, openBlock } from './containers.ts';
import type { Frame } from './stack.ts';
import { readTagContent, type TagBlock } from './tag-blocks.ts';
import { attributesOf, type Tag } from './tags.ts';

/** The elements that hold a phrase, unless they have an empty line or ask for blocks. */
const HOLDS_PHRASE = /^(?:p|h[1-6]|li|dd|dt|td|th|legend|address|summary|caption|figcaption)$/;

export interface HtmlContainer {
  readonly opening: Tag;
  readonly closing: string;
  readonly holdsPhrase: boolean;
}

/** `opening` is the tag as HTML, where it was written in another form. */
export function readHtmlContainer(state: StateBlock, block: TagBlock, line: number, opening = block.opening): void {
  const { closing, content, contentLine, endLine } = block;
  const asksForBlocks = attributesOf(opening).get('markdown') === 'block' || /\n\s*\n/.test(content.trim());
  const holdsPhrase = HOLDS_PHRASE.test(opening.name) && !asksForBlocks;
  openBlock(state, 'html_container', line, { opening, closing, holdsPhrase });
  if (holdsPhrase) {
    const firstLine = contentLine + Number(content.startsWith('\n'));
    Object.assign(state.push('inline', '', 0), { content: content.trim(), map: [firstLine, endLine] });
    state.line = endLine;
  } else {
    readTagContent(state, block);
  }
  closeBlock(state, 'html_container');
}

/** A phrase gets a true element, since between two raw tags it would be made a paragraph. */
export function htmlContainerNode({ token, children }: Frame): Node {
  const { opening, closing, holdsPhrase } = token.meta as unknown as HtmlContainer;
  const html = (value: string): Node => ({ type: 'html', value, block: true });
  if (!holdsPhrase) return { type: 'fragment', children: [html(opening.source), ...children, html(closing)] };
  const { align, ...attributes } = Object.fromEntries(attributesOf(opening));
  const style = align ? `text-align:${align};${attributes.style ?? ''}` : attributes.style;
  const outer = closing.slice(closing.indexOf('>') + 1).trim();
  const phrase = element(opening.name, { ...attributes, style }, children);
  return { type: 'fragment', children: outer === '' ? [phrase] : [phrase, html(outer)] };
}

/** Takes the lines up to `end` as raw HTML, and moves past them. */
export function readHtmlLines(state: StateBlock, line: number, end: number): void {
  const content = state.getLines(line, end, state.blkIndent, true);
  Object.assign(state.push('html_block', '', 0), { content, map: [line, end] });
  state.line = end;
}
