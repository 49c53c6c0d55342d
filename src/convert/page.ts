import type { MarkupSettings, Settings, Syntax } from '../config/settings.ts';
import { plainText } from '../markup/nodes.ts';
import { parse } from '../markup/parse.ts';
import type { Document, Node } from '../markup/tree.ts';
import { matchesGlob } from '../support/glob.ts';
import { LIMITS } from '../support/limits.ts';
import { type Problem, type Report, warning } from '../support/problems.ts';
import { writeMarkdown } from './markdown/blocks.ts';
import type { Context } from './markdown/context.ts';

export interface PageText {
  readonly file: string;
  readonly text: string;
  readonly syntax: Syntax;
}

/** One version of a page as Markdown. The result is read back, and any difference in its words is reported. */
export function convertText(page: PageText, settings: Pick<Settings, 'markup' | 'links'>, report: Report): string {
  if (page.syntax === 'markdown') return page.text;
  const conversion = new Conversion(page, settings, report);
  return conversion.convert(page.text, 1);
}

class Conversion implements Context {
  readonly settings: MarkupSettings;
  readonly #imagePatterns: readonly string[];
  readonly #file: string;
  readonly #report: Report;
  #line = 1;
  #depth = 0;
  #last: Problem | undefined;

  constructor(page: PageText, { markup, links }: Pick<Settings, 'markup' | 'links'>, report: Report) {
    this.settings = { ...markup, syntax: page.syntax };
    this.#imagePatterns = links.inlineImages;
    this.#file = page.file;
    this.#report = report;
  }

  convert(markup: string, firstLine: number): string {
    // A build never runs a body that lies this deep.
    if (this.#depth > LIMITS.insertionDepth) return markup;
    const original = parse(markup, this.settings, firstLine);
    for (const problem of original.problems) this.#report({ ...problem, file: this.#file });
    this.#depth++;
    const markdown = writeMarkdown(original.children, this);
    this.#depth--;
    this.#compare(original, parse(markdown, { ...this.settings, syntax: 'markdown' }), markup, firstLine);
    return markdown;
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

  #compare(original: Document, converted: Document, markup: string, firstLine: number): void {
    const [before, after] = [wordsOf(original), wordsOf(converted)];
    if (original.problems.length > 0 || before.join('') === after.join('')) return;
    const at = before.findIndex((word, index) => word !== after[index]);
    const word = before.at(at) ?? '';
    const line = firstLine + markup.slice(0, Math.max(0, markup.indexOf(word))).split('\n').length - 1;
    const passage = before.slice(at).slice(0, 6).join(' ').slice(0, 80);
    const message = `In Markdown the text reads differently from "${passage}" on. Compare the two files.`;
    this.#report(warning('changed-in-markdown', this.#file, message, line));
  }
}

function wordsOf(document: Document): string[] {
  return plainText(document.children).match(/\S+/g) ?? [];
}
