import type { StateInline, Token } from 'markdown-it';
import { remember } from '../../support/collections.ts';
import { text } from '../nodes.ts';
import type { Footnote, Node } from '../tree.ts';

const REFERENCE = /\[\^([^\s[\]]{1,100})\]/y;

/** The name of the tokens around a footnote whose text stands in its place. */
export const INLINE_FOOTNOTE = 'inline_footnote';

/** `[^name]`. Whether it has a definition is for `Footnotes` to say. */
export function footnoteRule(state: StateInline, silent: boolean): boolean {
  REFERENCE.lastIndex = state.pos;
  const [written, name] = REFERENCE.exec(state.src) ?? [];
  // While a label is being measured these are plain brackets, or a link could not hold them.
  if (silent || !written || !name || state.pos + written.length > state.posMax) return false;
  state.push('footnote', '', 0).content = name;
  state.pos += written.length;
  return true;
}

export function footnoteName(definition: Token): string {
  return String(definition.meta?.label);
}

/** A page's footnotes, numbered in the order of their first mention. */
export class Footnotes {
  readonly #defined: ReadonlySet<string>;
  readonly #numbers = new Map<string, number>();
  readonly #notes: { mark: Footnote; blocks: readonly Node[] }[] = [];

  constructor(tokens: readonly Token[]) {
    this.#defined = new Set(tokens.filter((token) => token.type === 'footnote_reference_open').map(footnoteName));
  }

  reference(name: string, line: number): Node {
    if (!this.#defined.has(name)) return text(`[^${name}]`);
    return { type: 'footnote', role: 'reference', name, label: String(this.#number(name)), line };
  }

  /** Defines a note and refers to it. Its name is one that no `[^name]` can have. */
  inline(children: readonly Node[], line: number): Node {
    const name = `inline ${this.#notes.length + 1}`;
    this.define(name, [{ type: 'paragraph', children }], line);
    return { type: 'footnote', role: 'reference', name, label: String(this.#number(name)), line };
  }

  define(name: string, blocks: readonly Node[], line: number): void {
    this.#notes.push({ mark: { type: 'footnote', role: 'definition', name, label: '', line }, blocks });
  }

  /** The notes for the end of the page. One that nothing mentions is kept, after the others. */
  notes(): Node[] {
    return this.#notes
      .map((note) => ({ ...note, number: this.#number(note.mark.name) }))
      .sort((a, b) => a.number - b.number)
      .flatMap(({ mark, blocks, number }) => {
        const opening = blocks[0]?.type === 'paragraph' ? blocks[0] : undefined;
        const children = [{ ...mark, label: `#${number}` }, text(' '), ...(opening?.children ?? [])];
        return [{ type: 'paragraph', children } as const, ...blocks.slice(opening ? 1 : 0)];
      });
  }

  #number(name: string): number {
    return remember(this.#numbers, name, () => this.#numbers.size + 1);
  }
}
