import type { StateBlock, StateInline } from 'markdown-it';
import { isIndentedAsCode } from '../block-lines.ts';
import { closeBlock, openBlock, readParagraph } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { readEnclosed } from '../spans.ts';
import { closingTagOf, isTagBlock, readTagContent, tagBlock, tagOnLine } from '../tag-blocks.ts';
import { attributesOf, closingTags, type Tag, tagAt, tagsIn } from '../tags.ts';
import { type Construct, type Cut, takeUnread, UNREAD_NODES, withHtmlCut } from '../unread.ts';

/** `<MyChart>` or `<my-chart>`, but not the `<BR>` of old HTML. */
const COMPONENT = /^(?:[A-Z].*[a-z]|[a-z]+-[a-z])/;

/** The components of Vue and React, which are not run. The Markdown inside them is read. */
export const components: Feature = {
  addBlockRules({ block }) {
    block.ruler.before('html_block', 'component', blockRule, INTERRUPTS_TEXT);
  },
  addInlineRules: ({ inline }) => inline.ruler.before('html_inline', 'component', inlineRule),
  findBlocks(source, find) {
    const { tokens, env } = find(source);
    return { tokens: withHtmlCut(tokens, cutsIn), env };
  },
  nodes: UNREAD_NODES,
};

export function componentOf(tag: Tag, body = '', closing = ''): Construct {
  const { name, source: opening, attributeText: argumentText } = tag;
  // Vue takes `<my-chart>` for `MyChart`, and only that spelling can name a plugin.
  const joined = name.replace(/(?:^|-)([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return { kind: 'component', name: joined, opening, argumentText, args: attributesOf(tag), body, closing };
}

function blockRule(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const tag = isIndentedAsCode(state, line) ? undefined : tagOnLine(state, line);
  if (!tag || !COMPONENT.test(tag.name)) return false;
  // A component that opens and closes on one line may be a part of a sentence.
  const isOnOneLine = (closingTagOf(state, tag) ?? tag).end <= (state.eMarks[line] ?? 0);
  const isBlock = isTagBlock(state, tag, endLine) && (!isOnOneLine || tag.form === 'self-closing');
  if (silent) return isBlock && !isOnOneLine;
  // CommonMark would take `<Link>` or `<Header>` for the HTML element of that name.
  if (!isBlock) return readParagraph(state, line, endLine);
  const block = tagBlock(state, tag, line);
  openBlock(state, 'unread', line, componentOf(tag, block.content, block.closing));
  readTagContent(state, block);
  closeBlock(state, 'unread');
  return true;
}

function inlineRule(state: StateInline, silent: boolean): boolean {
  const tag = state.src[state.pos] === '<' ? tagAt(state.src, state.pos) : undefined;
  if (!tag || !COMPONENT.test(tag.name)) return false;
  const closing = silent ? undefined : closingTagOf(state, tag);
  if (!closing || closing.end > state.posMax) return takeUnread(state, componentOf(tag), silent);
  const construct = componentOf(tag, state.src.slice(tag.end, closing.start), closing.source);
  readEnclosed(state, 'unread', [tag.end, closing.start], closing.end).meta = construct;
  return true;
}

function cutsIn(html: string): Cut[] {
  const tags = tagsIn(html).filter(({ name }) => COMPONENT.test(name));
  const closings = closingTags(tags);
  const paired = new Set(closings.values());
  return tags.map((tag) => {
    const closing = closings.get(tag.start);
    const construct = componentOf(tag, closing && html.slice(tag.end, closing.start), closing?.source);
    return { start: tag.start, end: tag.end, nesting: closing ? 1 : paired.has(tag) ? -1 : 0, construct };
  });
}
