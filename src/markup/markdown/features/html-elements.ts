import type { StateBlock } from 'markdown-it';
import { rawTag } from '../../nodes.ts';
import { isIndentedAsCode } from '../block-lines.ts';
import { readParagraph } from '../containers.ts';
import type { Feature } from '../feature.ts';
import { readHtmlLines } from '../html-containers.ts';
import { closingTagOf, tagOnLine } from '../tag-blocks.ts';

const PHRASE_TAG = /^(?:a|b|big|br|em|font|i|img|kbd|small|span|strong|sub|sup|u)$/;

/** For each text, the offset at which the outermost element that has been opened so far is closed. */
const elementEnds = new WeakMap<StateBlock, number>();

/**
 * HTML as MkDocs and Jekyll read it, by its elements and not by empty lines. Markdown goes on directly after the closing
 * tag, an indented tag inside an element is not code, and a tag such as `<small>` starts a paragraph.
 */
export const htmlElements: Feature = {
  addBlockRules: ({ block }) => block.ruler.before('code', 'html_element', elementRule),
};

function elementRule(state: StateBlock, line: number, endLine: number): boolean {
  const tag = state.md.options.html ? tagOnLine(state, line) : undefined;
  if (!tag || /^(?:pre|script|style|textarea)$/i.test(tag.name)) return false;
  if (tag.start >= (elementEnds.get(state) ?? 0)) {
    if (isIndentedAsCode(state, line)) return false;
    const isAlone = state.src.slice(tag.end, state.eMarks[line]).trim() === '';
    if (PHRASE_TAG.test(tag.name) && isAlone) return readParagraph(state, line, endLine);
    const closing = rawTag(tag.source).block ? closingTagOf(state, tag) : undefined;
    if (!closing) return false;
    elementEnds.set(state, closing.end);
  } else if (!isIndentedAsCode(state, line) && !rawTag(tag.source).block) {
    return false;
  }
  const elementEnd = elementEnds.get(state) ?? 0;
  const goesOn = (at: number): boolean =>
    at < endLine &&
    !state.isEmpty(at) &&
    (state.sCount[at] ?? 0) >= state.blkIndent &&
    (state.bMarks[at] ?? 0) < elementEnd;
  let end = line + 1;
  while (goesOn(end)) end++;
  readHtmlLines(state, line, end);
  return true;
}
