import type { StateBlock, StateInline } from 'markdown-it';
import { closeBlock, endOfIndented, matchOpening, openBlock, readBlocks } from '../containers.ts';
import { type Feature, INTERRUPTS_TEXT } from '../feature.ts';
import { matchHere, readEnclosed } from '../spans.ts';

const TIGHT_HEADING = /^(#{1,6})(\p{L}.*)$/u;
const REFERENCE = /^\[[^[\]]+\]: *\S+(?: +["'(].*)?$/;
const SPACED_REFERENCE = /\[([^[\]^][^[\]]{0,200})\]\s\[([^[\]]{1,200})\](?![[(])/y;
const DEFINITION_MARK = ':   ';

/** What MkDocs' parser accepts and CommonMark does not. */
export const pythonMarkdown: Feature = {
  addBlockRules({ block: { ruler } }) {
    ruler.after('heading', 'tight_heading', tightHeadingRule, INTERRUPTS_TEXT);
    ruler.after('heading', 'reference_below_text', referenceRule, { alt: ['paragraph'] });
    ruler.after('heading', 'lone_definition', loneDefinitionRule);
  },
  addInlineRules: ({ inline }) => inline.ruler.after('link', 'spaced_reference', spacedReferenceRule),
};

/** `[label] [name]`, with a space or a line end between its parts. */
function spacedReferenceRule(state: StateInline, silent: boolean): boolean {
  const [written, label = '', name = ''] =
    (silent || state.linkLevel > 0 ? null : matchHere(state, SPACED_REFERENCE)) ?? [];
  const reference = written && state.env.references?.[state.md.utils.normalizeReference(name)];
  if (!written || !reference) return false;
  const start = state.pos + 1;
  state.linkLevel++;
  readEnclosed(state, 'link', [start, start + label.length], state.pos + written.length).attrs = [
    ['href', reference.href],
  ];
  state.linkLevel--;
  return true;
}

/** `##Heading`, without a space. */
function tightHeadingRule(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const [, marks, title = ''] = matchOpening(state, line, '#', TIGHT_HEADING) ?? [];
  if (marks === undefined || silent) return marks !== undefined;
  openBlock(state, 'heading', line).tag = `h${marks.length}`;
  state.push('inline', '', 0).content = title.replace(/(?<!#)#+$/, '').trim();
  closeBlock(state, 'heading');
  state.line = line + 1;
  return true;
}

/** The definition of a link needs no empty line above it. This only ends the paragraph, and the usual rule reads it. */
function referenceRule(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  return silent && matchOpening(state, line, '[', REFERENCE) !== null;
}

/** A definition under a block that cannot be a term elsewhere, such as a comment or a call-out. */
function loneDefinitionRule(state: StateBlock, line: number, endLine: number): boolean {
  if (!matchOpening(state, line, ':', /^: {3}\S/)) return false;
  const [shift = 0, indent = 0] = [state.tShift[line], state.sCount[line]];
  const end = endOfIndented(state, line, endLine);
  openBlock(state, 'dl', line).tag = 'dl';
  openBlock(state, 'dd', line).tag = 'dd';
  // The mark counts as indentation, as that of a list's item does.
  state.tShift[line] = shift + DEFINITION_MARK.length;
  state.sCount[line] = indent + DEFINITION_MARK.length;
  readBlocks(state, line, end, indent + DEFINITION_MARK.length);
  state.tShift[line] = shift;
  state.sCount[line] = indent;
  closeBlock(state, 'dd');
  closeBlock(state, 'dl');
  state.line = end;
  return true;
}
