import type { MarkupSettings, Syntax } from '../../config/markup-settings.ts';
import type { Settings } from '../../config/settings.ts';
import { LineCounter } from '../../markup/lines.ts';
import { plainText } from '../../markup/nodes.ts';
import { parse } from '../../markup/parse.ts';
import type { Node } from '../../markup/tree.ts';
import { matchesGlob } from '../../support/glob.ts';
import { LIMITS } from '../../support/limits.ts';
import { type Problem, type Report, warning } from '../../support/problems.ts';
import { writeMarkdown } from './markdown/blocks.ts';
import type { Context } from './markdown/context.ts';
import { gainedRule, lostMark, lostRules, type Reading } from './rules.ts';

export interface PageText {
  readonly file: string;
  readonly text: string;
  readonly syntax: Syntax;
}

type ConversionSettings = Pick<Settings, 'markup' | 'links'>;

/** One version of a page as Markdown. The result is read back, and any difference in words or rules is reported. */
export function convertText(page: PageText, settings: ConversionSettings, report: Report): string {
  if (page.syntax === 'markdown') return page.text;
  const conversion = new Conversion(page, settings, report);
  const { original, converted } = conversion.read(page.text, 1);

  const gained = gainedRule(original, converted);
  if (gained) {
    const message = `In Markdown the example "${gained.text}" counts as a rule, and withholds the page. Move it into a code span.`;
    report(warning('withheld-in-markdown', page.file, message, lineOf(gained.text, page.text)));
  }
  const lost = lostRules(original, converted);
  for (const { text, line } of lost) {
    const message = `This text protects the page only by reading as a rule, so "${text}" was put at the top. Check it.`;
    report(warning('restated-rule', page.file, message, line));
  }
  const text = lost.length === 0 ? converted.text : `${writeMarkdown(lost, conversion)}\n${converted.text}`;
  return lostMark(page.text, text) + text;
}

class Conversion implements Context {
  readonly settings: MarkupSettings;
  readonly #imagePatterns: readonly string[];
  readonly #file: string;
  readonly #report: Report;
  #line = 1;
  #depth = 0;
  #last: Problem | undefined;

  constructor(page: PageText, { markup, links }: ConversionSettings, report: Report) {
    // What the site hides is converted like any other text.
    this.settings = { ...markup, syntax: page.syntax, customMarkup: undefined };
    this.#imagePatterns = links.inlineImages;
    this.#file = page.file;
    this.#report = report;
  }

  convert(markup: string, firstLine: number): string {
    // A build never runs a body that lies this deep.
    return this.#depth > LIMITS.insertionDepth ? markup : this.read(markup, firstLine).converted.text;
  }

  read(markup: string, firstLine: number): { original: Reading; converted: Reading } {
    const original = { text: markup, document: parse(markup, this.settings, firstLine), syntax: this.settings.syntax };
    for (const problem of original.document.problems) this.#report({ ...problem, file: this.#file });
    this.#depth++;
    const text = writeMarkdown(original.document.children, this);
    this.#depth--;
    const syntax = 'markdown';
    const converted: Reading = { text, document: parse(text, { ...this.settings, syntax }), syntax };
    if (original.document.problems.length === 0) this.#compareWords(original, converted, firstLine);
    return { original, converted };
  }

  isImageName(target: string): boolean {
    return this.#imagePatterns.some((pattern) => matchesGlob(pattern, target.toLowerCase()));
  }

  reach(node: Node): void {
    if ('line' in node) this.#line = node.line ?? this.#line;
  }

  lose(message: string): void {
    if (this.#last?.message === message && this.#last.line === this.#line) return;
    this.#last = warning('not-in-markdown', this.#file, message, this.#line);
    this.#report(this.#last);
  }

  #compareWords(original: Reading, converted: Reading, firstLine: number): void {
    const [before, after] = [wordsOf(original), wordsOf(converted)];
    if (before.join('') === after.join('')) return;
    const rest = before.slice(before.findIndex((word, at) => word !== after[at]));
    const passage = rest.slice(0, 6).join(' ').slice(0, 80);
    const message = `In Markdown the text reads differently from "${passage}" on. Compare the two files.`;
    const line = firstLine - 1 + lineOf(original.text.includes(passage) ? passage : (rest[0] ?? ''), original.text);
    this.#report(warning('changed-in-markdown', this.#file, message, line));
  }
}

function wordsOf({ document }: Reading): string[] {
  return plainText(document.children).match(/\S+/g) ?? [];
}

function lineOf(passage: string, text: string): number {
  return new LineCounter(text).lineAt(text.indexOf(passage));
}
