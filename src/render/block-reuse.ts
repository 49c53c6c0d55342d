import { ParsedBlocks } from '../markup/markdown/parsed-blocks.ts';
import { isParent } from '../markup/nodes.ts';
import type { Node } from '../markup/tree.ts';
import { copyOf } from '../support/collections.ts';
import type { RenderContext } from './context.ts';
import { HtmlWriter, type Piece } from './html-writer.ts';
import type { SourceFile } from './link-reader.ts';
import { LinkWriter } from './links.ts';
import { PieceSanitizer } from './sanitized-pieces.ts';
import { applyStyles } from './styles/apply.ts';
import { HighlightBudget } from './styles/highlight.ts';
import type { Widget } from './theme/widgets.ts';

/** One top-level node of an old version, styled and written. */
export interface RenderedBlock extends Piece {
  readonly widgets: ReadonlySet<Widget>;
  /** What it took from the page's `HighlightBudget`. */
  readonly highlighted: number;
}

/** Makes `make` run only once, while every caller depends on what it asked the wiki. */
type Share = <Value>(make: () => Value) => () => Value;

/**
 * The nodes that `HtmlWriter` writes in the same way whatever came before them. The others, such as headings, images and
 * raw HTML, are written anew for each version.
 */
const SELF_CONTAINED: ReadonlySet<string> = new Set<Node['type']>([
  ...(['text', 'code', 'break', 'rule', 'link', 'element', 'fragment', 'problem'] as const),
  ...(['bold', 'italic', 'monospace', 'strike', 'underline', 'superscript', 'subscript'] as const),
  ...(['paragraph', 'blockquote', 'callout', 'title', 'tabs', 'tab', 'list', 'item'] as const),
  ...(['table', 'row', 'cell', 'definitions', 'term', 'definition'] as const),
]);

/** Thrown when a block that is rendered alone turns to the rest of its page, as a link to one of its headings does. */
class NeedsPage extends Error {}

function needPage(): never {
  throw new NeedsPage();
}

/** The work that old versions share: each distinct block is parsed, highlighted, written and sanitized once. */
export class BlockReuse {
  readonly parsed = new ParsedBlocks();
  readonly sanitizer = new PieceSanitizer();
  readonly #share: Share;
  /** An entry lasts as long as `parsed` keeps its node. `origin` is where the block's links start from. */
  readonly #rendered = new WeakMap<Node, { readonly origin: string; block(): RenderedBlock | undefined }>();

  /** It serves one state of the wiki. */
  constructor(share: Share) {
    this.#share = share;
  }

  /** The renderings of those top-level `nodes` of an old version that do not depend on the others. */
  render(nodes: readonly Node[], source: SourceFile, context: RenderContext): Map<Node, RenderedBlock> {
    const { file, formerFile } = source;
    const origin = JSON.stringify([context.page, context.root, file, formerFile]);
    const blocks = new Map<Node, RenderedBlock>();
    for (const node of nodes) {
      if (!this.parsed.isShared(node)) continue;
      let entry = this.#rendered.get(node);
      if (entry?.origin !== origin) {
        entry = { origin, block: this.#renderOnce(node, { file, formerFile }, context) };
        this.#rendered.set(node, entry);
      }
      const block = entry.block();
      if (block) blocks.set(node, block);
    }
    return blocks;
  }

  #renderOnce(node: Node, source: SourceFile, context: RenderContext): () => RenderedBlock | undefined {
    if (!isSelfContained(node)) return () => undefined;
    const block = this.#share(() => renderAlone(node, source, context));
    try {
      block();
      return block;
    } catch (thrown) {
      if (thrown instanceof NeedsPage) return () => undefined;
      throw thrown;
    }
  }
}

function isSelfContained(node: Node): boolean {
  return SELF_CONTAINED.has(node.type) && (!isParent(node) || node.children.every(isSelfContained));
}

function renderAlone(node: Node, source: SourceFile, context: RenderContext): RenderedBlock {
  const widgets = new Set<Widget>();
  const use = (widget: Widget): void => void widgets.add(widget);
  const budget = new HighlightBudget();
  const page = { id: needPage, ids: { has: needPage }, url: needPage, addCss: needPage, parsePage: needPage };
  const styled = applyStyles([node], { ...context, ...page, file: source.file, use }, budget);
  const links = new LinkWriter(context, page, source, true);
  const writer = new HtmlWriter({ links, notations: { write: needPage }, translate: context.translate, use });
  // The writer's string is a tree of small ones, which every version would have to put together again. A copy is flat.
  return { ...copyOf(writer.piece({ type: 'fragment', children: styled })), widgets, highlighted: budget.spent };
}
