import type { Code } from '../markup/tree.ts';
import { escapeHtml } from '../support/html.ts';
import { messageOf, note, warning } from '../support/problems.ts';
import type { RenderContext } from './context.ts';
import { type Macros, mathMl } from './math.ts';
import { tag } from './tags.ts';
import type { Widget } from './theme/widgets.ts';

/** Writes the formulas and diagrams of one page. */
export class NotationWriter {
  readonly #context: RenderContext;
  readonly #file: string;
  readonly #use: (widget: Widget) => void;
  readonly #macros: Macros = {};

  constructor(context: RenderContext, file: string, use: (widget: Widget) => void) {
    this.#context = context;
    this.#file = file;
    this.#use = use;
  }

  write(code: Code): string {
    return code.notation === 'math' ? this.#formula(code) : this.#diagram(code);
  }

  #formula({ value, block, line }: Code): string {
    try {
      const formula = mathMl(value, block, this.#macros);
      this.#use('math');
      return block ? `<div class="wg-math" tabindex="0">${formula}</div>` : formula;
    } catch (thrown) {
      const reason = messageOf(thrown).replace(/\p{M}/gu, '').replace(/\s+/g, ' ').trim();
      const message = `A formula is shown as written: ${reason}. Correct it, or write \\$ for a dollar sign.`;
      this.#context.report(warning('bad-math', this.#file, message, line));
      return tag(block ? 'pre' : 'span', { 'data-problem': '' }, escapeHtml(block ? value : `$${value}$`));
    }
  }

  /** A script draws it in place of its source. */
  #diagram({ value, line }: Code): string {
    const { settings, translate, report } = this.#context;
    this.#use('diagrams');
    if (settings.paths.mermaid !== null) this.#use('mermaid');
    else {
      const remedy =
        settings.theme === 'plain'
          ? 'The plain theme has no scripts'
          : 'Install the npm package mermaid in this project';
      report(note('diagram-not-drawn', this.#file, `A Mermaid diagram is shown as code. ${remedy} to draw it.`, line));
    }
    const caption = `<p data-generated>${escapeHtml(translate('The source of a Mermaid diagram'))}</p>`;
    return `<div class="wg-diagram"><pre><code>${escapeHtml(value)}</code></pre>${caption}</div>`;
  }
}
