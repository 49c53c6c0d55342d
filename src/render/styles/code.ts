import { element, text } from '../../markup/nodes.ts';
import type { Code, Node, Style } from '../../markup/tree.ts';
import { markedUp } from './code-lines.ts';
import { HIGHLIGHT_LIMITS, type HighlightBudget, highlight, type Token } from './highlight.ts';
import { generated } from './parts.ts';
import type { StyleContext } from './style.ts';

/** What the styles around some code ask for. */
export interface CodeOptions {
  readonly highlighted?: boolean;
  readonly numbered?: boolean;
  readonly language?: string;
  /** Tabs and line ends are made visible. */
  readonly revealed?: boolean;
  /** In pixels. */
  readonly maxHeight?: number;
}

export const PLAIN_CODE: CodeOptions = {};

const DEFAULT_HEIGHT = 240;

export function optionsWithin(style: Style, outer: CodeOptions): CodeOptions {
  let options = outer;
  for (const change of style.classes.map(optionsNamed)) if (change) options = { ...options, ...change };
  return options;
}

export function isCodeStyle(name: string): boolean {
  return optionsNamed(name) !== undefined;
}

function optionsNamed(name: string): CodeOptions | undefined {
  if (name === 'prettify' || name === 'prettify-nonum') return { highlighted: true, numbered: name === 'prettify' };
  if (name === 'invisibles' || name === 'reveal') return { revealed: true };
  const scrollable = /^scrollable(?:-(\d{1,4}))?$/.exec(name);
  if (scrollable) return { maxHeight: Number(scrollable[1] ?? DEFAULT_HEIGHT) };
  const language = /^lang(?:uage)?-(.+)$/.exec(name)?.[1];
  return language === undefined ? undefined : { language };
}

/** Formats the code of one page. Past the limits of highlighting, code is still formatted but has no colours. */
export function codeFormatter(
  context: StyleContext,
  budget: HighlightBudget,
): (code: Code, options: CodeOptions) => Node {
  function tokensOf(code: Code, options: CodeOptions): readonly Token[] {
    const language = code.language || options.language;
    const cost = code.value.length + (language ? 0 : HIGHLIGHT_LIMITS.guess);
    const isWanted = language || options.highlighted;
    if (!isWanted || code.value.length > HIGHLIGHT_LIMITS.block || !budget.spend(cost)) return [{ text: code.value }];
    return highlight(code.value, language);
  }

  return (code, options) => {
    if (options === PLAIN_CODE && !needsFormatting(code)) return code;
    context.use('highlight');
    // `%%prettify {{{` on one line is inline code to the parser, but its author meant a listing.
    const isListing = code.block || code.value.includes('\n');
    const shown = isListing ? trimmed(code) : code;
    const tokens = markedUp(shown, tokensOf(shown, options), (token) => tokenNodes(token, options));
    if (!isListing) return element('code', {}, tokens);
    const attributes = {
      class: 'wg-listing',
      tabindex: '0',
      style: options.maxHeight === undefined ? undefined : `max-height:${options.maxHeight}px`,
    };
    const firstNumber = code.firstLineNumber ?? (options.numbered ? 1 : undefined);
    const gutter = firstNumber === undefined ? [] : [lineNumbers(shown.value, firstNumber)];
    if (code.block) return element('pre', attributes, [...gutter, element('code', {}, tokens)]);
    // The spaces stand for the line ends that were trimmed, which kept the code apart from the words around it.
    const [before, after] = [/^\s/.test(code.value) ? ' ' : '', /\s/.test(code.value.slice(-1)) ? ' ' : ''];
    return element('span', attributes, [...gutter, before, element('code', {}, tokens), after]);
  };
}

/** Whether code needs more than a bare `<pre>` or `<code>`, whatever styles are around it. */
export function needsFormatting({ language, title, firstLineNumber, lineMarks, annotations }: Code): boolean {
  return (language ?? title ?? firstLineNumber ?? lineMarks ?? annotations) !== undefined;
}

/** Adds a block's title, and the switch for its hidden lines, to what is `shown` of it. */
export function framedCode(shown: Node, { block, title, lineMarks }: Code, context: StyleContext): Node {
  const listing = lineMarks?.includes('hidden') ? withHiddenLinesSwitch(shown, context) : shown;
  if (!block || !title) return listing;
  return element('figure', { class: 'wg-titled-code' }, [element('figcaption', {}, [title]), listing]);
}

/** A check box, so that it works without a script. */
function withHiddenLinesSwitch(listing: Node, context: StyleContext): Node {
  const label = context.translate('Show hidden lines');
  const box = generated('input', { type: 'checkbox', title: label, 'aria-label': label });
  return element('div', { class: 'wg-hiding-code' }, [box, listing]);
}

function trimmed(code: Code): Code {
  return { ...code, value: (code.block ? code.value : code.value.replace(/^[ \t]*\n/, '')).replace(/\n$/, '') };
}

/** The numbers are an attribute that CSS shows, so that they are never copied, searched or read out. */
function lineNumbers(code: string, first: number): Node {
  const numbers = code.split('\n').map((_, at) => first + at);
  return generated('span', { class: 'wg-lines', 'aria-hidden': 'true', 'data-numbers': numbers.join(' ') });
}

function tokenNodes(token: Token, options: CodeOptions): Node[] {
  const content = options.revealed ? token.text.split(/([\t\n])/).map(revealed) : [text(token.text)];
  return token.kind ? [element('span', { class: `wg-${token.kind}` }, content)] : content;
}

function revealed(piece: string): Node {
  if (piece === '\t') return element('span', { class: 'wg-tab-sign' }, [piece]);
  return piece === '\n' ? element('span', { class: 'wg-line-sign' }, [piece]) : text(piece);
}
