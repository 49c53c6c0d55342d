import { State } from '../jspwiki/state.ts';
import type { Emphasis } from '../tree.ts';

/** Reads one construct at `state.at` and moves past it, or returns false and leaves the character as text. */
export type Construct = (state: CreoleState) => boolean;

export type Block = 'paragraph' | 'heading' | 'list' | 'table' | 'definitions';

const LINE_END = /\n/g;
const END_OF_RUNNING_TEXT = /\n[ \t]*(?:[\n=|;]|[*#](?![*#])|[*#]+ |----|\{\{\{\n)/g;

/** Creole is read like JSPWiki markup, with a stack of open elements, but its blocks never stand inside each other. */
export class CreoleState extends State {
  block: Block | undefined;
  /** Whether the text is a link's label, which cannot hold another link. */
  inLabel = false;
  /** The open emphasis, outermost first. */
  emphasis: Emphasis['type'][] = [];
  /** Where each `<<` ends, worked out when the first is met. */
  callEnds: ReadonlyMap<number, number> | undefined;

  readonly #found = new Map<RegExp, { from: number; index: number }>();

  /**
   * Where the global `pattern` next matches, or the length of the text. The answer is remembered, so that a thousand
   * openings without a closing mark cost one search.
   */
  find(pattern: RegExp, from: number): number {
    const known = this.#found.get(pattern);
    if (known && known.from <= from && from <= known.index) return known.index;
    pattern.lastIndex = from;
    const index = pattern.exec(this.source)?.index ?? this.source.length;
    this.#found.set(pattern, { from, index });
    return index;
  }

  /** Where `pattern` next matches in this paragraph, item, heading or row. */
  findInBlock(pattern: RegExp, from: number): number | undefined {
    const isOneLine = this.block === 'heading' || this.block === 'table';
    const index = this.find(pattern, from);
    return index < this.find(isOneLine ? LINE_END : END_OF_RUNNING_TEXT, this.at) ? index : undefined;
  }

  /** What the sticky `pattern` matches here. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source)?.[0];
  }

  /** Moves past the sticky `pattern` if it matches here. */
  skip(pattern: RegExp): boolean {
    const match = this.peek(pattern);
    this.at += match?.length ?? 0;
    return match !== undefined;
  }

  endEmphasis(): void {
    if (this.emphasis[0]) this.close(this.emphasis[0]);
    this.emphasis = [];
  }

  endBlock(): void {
    while (this.innermost) this.close(this.innermost);
    this.block = undefined;
    this.emphasis = [];
    this.bullets = '';
    this.inTerm = false;
  }
}
