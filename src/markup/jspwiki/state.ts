import type { MarkupSettings } from '../../config/markup-settings.ts';
import { LIMITS, LimitExceeded } from '../../support/limits.ts';
import { directiveEnds } from '../directives.ts';
import { LineCounter } from '../lines.ts';
import type { Node, Parent } from '../tree.ts';
import { addText } from './text.ts';

/** Reads one construct at `state.at` and moves past it, or returns false and leaves the character as text. */
export type Construct = (state: State) => boolean;

type Open = Parent & { readonly children: Node[] };

const INLINE = ['italic', 'bold', 'monospace'] as const;

function keepsPlain(node: Node, parent: Parent['type'] | undefined): boolean {
  switch (node.type) {
    case 'plugin':
    case 'variable':
    case 'set':
    case 'style':
    case 'html':
      return false;
    case 'paragraph':
    case 'heading':
    case 'table':
    case 'definitions':
    case 'rule':
      return parent === undefined;
    case 'link':
      return !node.attributes?.class;
    case 'code':
      return parent === undefined || !node.block;
    case 'list':
      return parent === undefined || parent === 'item';
    default:
      return true;
  }
}

export type Toggle = 'bold' | 'italic';

/** Where the parser stands: the text, and the stack of open elements. */
export class State {
  readonly source: string;
  readonly settings: MarkupSettings;
  readonly root: Node[] = [];
  at = 0;
  atLineStart = true;
  /** The bullets of the open lists, outermost first. */
  bullets = '';
  inTable = false;
  inTerm = false;
  inParagraph = false;
  /** Whether each style that awaits its closing mark is a block. Its element may be closed already. */
  readonly styles: boolean[] = [];
  /** Emphasis that awaits its closing mark, and emphasis that the next plain paragraph opens again. */
  toggled: Record<Toggle, boolean> = { bold: false, italic: false };
  carried: Record<Toggle, boolean> = { bold: false, italic: false };
  /** What `Document.isPlain` says, and that no block stands inside a paragraph or inline markup. */
  isPlain = true;
  readonly lastBracket: number;

  readonly #stack: Open[] = [];
  readonly #lines: LineCounter;
  #children: Node[] = this.root;
  #directiveEnds: ReadonlyMap<number, number> | undefined;
  #text = '';
  #textLine = 0;

  constructor(source: string, settings: MarkupSettings, firstLine: number) {
    this.source = source;
    this.settings = settings;
    this.lastBracket = source.lastIndexOf(']');
    this.#lines = new LineCounter(source, firstLine);
  }

  get line(): number {
    return this.#lines.lineAt(this.at);
  }

  /** The offset after the `}]` that closes the `[{` at `start`, if one does. */
  endOfDirective(start: number): number | undefined {
    this.#directiveEnds ??= directiveEnds(this.source);
    return this.#directiveEnds.get(start);
  }

  sees(mark: string): boolean {
    return this.source.startsWith(mark, this.at);
  }

  /** Moves past `mark` if it comes next. */
  take(mark: string): boolean {
    if (!this.sees(mark)) return false;
    this.at += mark.length;
    return true;
  }

  /** Moves past, and returns, a run of any of `chars`. */
  takeRun(chars: string): string {
    const start = this.at;
    while (this.at < this.source.length && chars.includes(this.source.charAt(this.at))) this.at++;
    return this.source.slice(start, this.at);
  }

  write(text: string): void {
    if (this.#text === '' && this.settings.camelCaseLinks) this.#textLine = this.line;
    this.#text += text;
  }

  flush(): void {
    if (this.#text === '') return;
    addText(this.#children, this.#text, this.settings.camelCaseLinks, this.#textLine);
    this.#text = '';
  }

  add(node: Node): void {
    this.flush();
    this.#children.push(node);
    this.isPlain &&= keepsPlain(node, this.innermost);
  }

  open(parent: Open): void {
    if (this.#stack.length >= LIMITS.nesting) {
      throw new LimitExceeded(`Markup is nested over ${LIMITS.nesting} deep at line ${this.line}. Close some of it.`);
    }
    this.add(parent);
    this.#stack.push(parent);
    this.#children = parent.children;
  }

  isOpen(type: Parent['type']): boolean {
    return this.#stack.some((open) => open.type === type);
  }

  get innermost(): Parent['type'] | undefined {
    return this.#stack.length > 0 ? this.#stack[this.#stack.length - 1]?.type : undefined;
  }

  /** Closes the innermost open element of a kind, and all that was opened inside it. */
  close(type: Parent['type'], block?: boolean): boolean {
    for (let depth = this.#stack.length - 1; depth >= 0; depth--) {
      const open = this.#stack[depth] as Open;
      if (open.type !== type || (open.type === 'style' && open.block !== block)) continue;
      this.flush();
      while (this.#stack.length > depth) this.#stack.pop();
      this.#children = depth > 0 ? (this.#stack[depth - 1] as Open).children : this.root;
      return true;
    }
    return false;
  }

  /** Ends what cannot run on into a new block. */
  startBlock(): void {
    if (this.#stack.length > Number(this.innermost === 'paragraph')) for (const type of INLINE) this.close(type);
    if (this.inParagraph) this.close('paragraph');
    this.inParagraph = false;
    this.carried = this.toggled;
    this.toggled = { bold: false, italic: false };
  }
}
