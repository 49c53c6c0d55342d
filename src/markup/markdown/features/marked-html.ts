import type { StateBlock } from 'markdown-it';
import { rawTag } from '../../nodes.ts';
import { firstCharacter, isIndentedAsCode } from '../block-lines.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { htmlContainerNode, readHtmlContainer, readHtmlLines } from '../html-containers.ts';
import { isTagBlock, tagBlock, tagOnLine } from '../tag-blocks.ts';
import { attributesOf, type Tag } from '../tags.ts';

/** How far a block of HTML is searched for a marked element. */
const LINES_AHEAD = 100;

/** Markdown inside an element that has the attribute `markdown`, as MkDocs and Jekyll read it. */
export const markedHtml: Feature = {
  addBlockRules: ({ block }) => block.ruler.before('code', 'marked_html', markedRule, INTERRUPTS_TEXT),
  nodes: { html_container_open: htmlContainerNode },
};

function markedRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const tag = state.md.options.html ? tagOnLine(state, line) : undefined;
  if (!tag || (isIndentedAsCode(state, line) && !continuesHtml(state, line))) return false;
  if (!isMarked(state, tag, endLine)) return !silent && readTagsAround(state, tag, line, endLine);
  if (!silent) readHtmlContainer(state, tagBlock(state, tag, line), line);
  return true;
}

function isMarked(state: StateBlock, tag: Tag | undefined, endLine: number): boolean {
  if (tag?.form !== 'opening' || !tag.attributeText.includes('markdown') || !isBlockTag(tag)) return false;
  return (attributesOf(tag).get('markdown') ?? '0') !== '0' && isTagBlock(state, tag, endLine);
}

function isBlockTag({ name, source }: Tag): boolean {
  return name === 'center' || (name !== 'pre' && rawTag(source).block);
}

function continuesHtml(state: StateBlock, line: number): boolean {
  return /^html_(?:block|container_close)$/.test(state.tokens.at(-1)?.type ?? '') && !state.isEmpty(line - 1);
}

/** The lines of HTML around a marked element, as in a table, which CommonMark would join with it or take for code. */
function readTagsAround(state: StateBlock, tag: Tag, line: number, endLine: number): boolean {
  if (!isBlockTag(tag)) return false;
  let end = line + 1;
  const isTagLine = (at: number): boolean =>
    at < Math.min(endLine, line + LINES_AHEAD) && firstCharacter(state, at) === '<';
  while (isTagLine(end) && !isMarked(state, tagOnLine(state, end), endLine)) end++;
  if (!isTagLine(end) && !isIndentedAsCode(state, line)) return false;
  readHtmlLines(state, line, end);
  return true;
}
